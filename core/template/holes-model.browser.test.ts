import { expect } from 'chai';
import fc from 'fast-check';
import { render } from 'lit-html';
import { cache } from 'lit-html/directives/cache.js';
import { guard } from 'lit-html/directives/guard.js';
import { keyed } from 'lit-html/directives/keyed.js';
import { ref } from 'lit-html/directives/ref.js';
import { repeat } from 'lit-html/directives/repeat.js';
import { until } from 'lit-html/directives/until.js';
import { attributes, Component, computed, each, effect, flush, html } from 'sconce';
import { mount, signal, view, when } from 'sconce';
import { captureErrors, captureWarnings, container } from '../../test/support/dom.js';
import { create } from '../../test/support/elements.js';

// A plan describes a hole's value. `build` makes the value, and `predict` what it should show.
const cell = fc.nat(2);
const plan = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), cell, ...fields });
const choice = (depthIdentifier, ...options) =>
  fc.oneof({ maxDepth: 4, depthSize: 'medium', depthIdentifier }, ...options);
const leaves = (...kinds) => fc.oneof(...kinds.map((kind) => plan(kind)));
const wrappers = (inner, ...kinds) => kinds.map((kind) => plan(kind, { inner }));

const plans = fc.letrec((tie) => ({
  text: choice(
    'text',
    leaves('plain', 'null', 'signal', 'function'),
    ...wrappers(tie('text'), 'thunk', 'computed', 'view', 'guard', 'until'),
    plan('when', { inner: tie('text'), other: tie('text') }),
  ),
  property: leaves('plain', 'null', 'signal', 'guarded-plain', 'when-plain'),
  element: choice(
    'element',
    leaves('null', 'modifier', 'ref'),
    ...wrappers(tie('element'), 'thunk', 'computed', 'view'),
    plan('when', { inner: tie('element'), other: tie('element') }),
  ),
  child: choice(
    'child',
    leaves('plain', 'null', 'signal', 'function'),
    ...wrappers(tie('child'), 'thunk', 'computed', 'view', 'bold', 'italic', 'each', 'repeat'),
    ...wrappers(tie('child'), 'guard', 'until', 'keyed', 'cache'),
    plan('array', { items: fc.array(tie('child'), { maxLength: 3 }) }),
    plan('when', { inner: tie('child'), other: tie('child') }),
    plan('switch', { inner: tie('child'), other: tie('child') }),
    tie('paragraph'),
  ),
  paragraph: plan('paragraph', {
    title: tie('text'),
    first: tie('text'),
    second: tie('text'),
    hidden: tie('text'),
    property: tie('property'),
    element: tie('element'),
    inner: tie('child'),
  }),
}));

const steps = fc.array(
  fc.oneof(
    fc.record({ show: plans.paragraph }),
    fc.record({ write: fc.array(fc.tuple(cell, fc.nat(3)), { minLength: 1, maxLength: 3 }) }),
    fc.constant({ rerender: true }),
    fc.constant({ toggle: true }),
  ),
  { maxLength: 12, size: 'max' },
);

const LISTS = [[], [1, 2], [2, 3, 1], [3]];
const bold = (value) => html`<b>${value}</b>`;
const italic = (value) => html`<i>${value}</i>`;

/** The signals of one run, and counts of what is still at work. */
function createWorld() {
  const cells = [signal(0), signal(1), signal(2)];
  const pulse = signal(0);
  const world = { cells, pulse, probes: 0, views: 0, refs: new Set(), build };
  const View = view((inner) => {
    effect(() => (world.views++, () => world.views--));
    return build(inner);
  });
  // lit-html's directives take templates and directives, but know nothing of our other values.
  const forLit = (inner) => {
    const value = build(inner);
    const isOurs =
      value == null || typeof value === 'function' || value.peek || Array.isArray(value);
    return isOurs ? when(true, () => value) : value;
  };

  function build(plan) {
    const { inner, other } = plan;
    const source = cells[plan.cell];
    const probe = () => (pulse.get(), world.probes++, source.get());
    const isOdd = () => source.get() % 2;
    return {
      plain: () => plan.cell,
      null: () => (plan.cell ? null : undefined),
      signal: () => source,
      function: () => probe,
      'guarded-plain': () => guard([{}], () => plan.cell),
      'when-plain': () => when(isOdd, () => 'odd'),
      modifier: () => attributes({ lang: probe }),
      ref: () => {
        const reference = {};
        world.refs.add(reference);
        return ref(reference);
      },
      thunk: () => () => (source.get(), build(inner)),
      computed: () => computed(() => build(inner)),
      view: () => View(inner),
      bold: () => bold(build(inner)),
      italic: () => italic(build(inner)),
      array: () => plan.items.map(build),
      switch: () => () => build(isOdd() ? inner : other),
      when: () =>
        when(
          isOdd,
          () => build(inner),
          () => build(other),
        ),
      each: () =>
        each(
          () => LISTS[source.get()],
          String,
          (item) => [item, build(inner)],
        ),
      repeat: () => () => repeat(LISTS[source.get()], String, (item) => bold([item, build(inner)])),
      guard: () => guard([{}], () => forLit(inner)),
      until: () => until(forLit(inner)),
      keyed: () => () => keyed(source.get(), forLit(inner)),
      cache: () => () => cache((isOdd() ? bold : italic)(build(inner))),
      paragraph: () =>
        // prettier-ignore
        html`<p title=${build(plan.title)} class="a${build(plan.first)} b${build(plan.second)}" ?hidden=${build(plan.hidden)} .data=${build(plan.property)} ${build(plan.element)}>${build(inner)}</p>`,
    }[plan.kind]();
  }
  return world;
}

function predict(plan, values, counts) {
  const next = (inner) => predict(inner, values, counts);
  const text = (inner) => String(next(inner) ?? '');
  const value = values[plan.cell];
  const rows = (wrap) => LISTS[value].map((item) => wrap(item + text(plan.inner))).join('');
  switch (plan.kind) {
    case 'plain':
    case 'guarded-plain':
      return plan.cell;
    case 'null':
      return undefined;
    case 'signal':
      return value;
    case 'function':
    case 'modifier':
      counts.probes++;
      return value;
    case 'when-plain':
      return value % 2 ? 'odd' : undefined;
    case 'ref':
      counts.refs++;
      return undefined;
    case 'view':
      counts.views++;
      return next(plan.inner);
    case 'bold':
      return `B(${text(plan.inner)})`;
    case 'italic':
      return `I(${text(plan.inner)})`;
    case 'cache':
      return `${value % 2 ? 'B' : 'I'}(${text(plan.inner)})`;
    case 'array':
      return plan.items.map(text).join('');
    case 'when':
    case 'switch':
      return next(value % 2 ? plan.inner : plan.other);
    case 'each':
      return rows((row) => row);
    case 'repeat':
      return rows((row) => `B(${row})`);
    case 'paragraph': {
      const { title, first, second, hidden, property, element, inner } = plan;
      const names = `a${text(first)} b${text(second)}`;
      return `P[${[next(title) ?? 'none', names, !!next(hidden), next(property), next(element)]}](${text(inner)})`;
    }
    default:
      return next(plan.inner);
  }
}

function describeNodes(parent) {
  const describeNode = (node) => {
    if (node.nodeType !== Node.ELEMENT_NODE) {
      return node.nodeType === Node.TEXT_NODE ? node.data : '';
    }
    const { className, hidden, data, lang } = node;
    const holes = [node.getAttribute('title') ?? 'none', className, hidden, data, lang];
    return `${node.tagName}${node.tagName === 'P' ? `[${holes}]` : ''}(${describeNodes(node)})`;
  };
  return [...parent.childNodes].map(describeNode).join('');
}

/** Each host shows `content()`, and can be taken out of the page if it has `connect`. */
const hosts = {
  'a mount': (content, root) => ({ root, end: mount(content, root) }),
  'a component that is removed and put back': (content, parent) => {
    const element = create(
      class extends Component() {
        render = content;
      },
    );
    parent.append(element);
    const connect = (isIn) => (isIn ? parent.append(element) : element.remove());
    return { root: element.shadowRoot, connect, end: () => connect(false) };
  },
  "lit-html's own render": (content, root) => {
    const part = render(html`${content}`, root);
    return { root, connect: (isIn) => part.setConnected(isIn), end: () => render(null, root) };
  },
};

describe('holes that change among all kinds of value', () => {
  for (const [name, host] of Object.entries(hosts)) {
    it(`show what a plain model does, and nothing stale runs, in ${name}`, function () {
      this.timeout(120_000);
      const errors = captureErrors();
      const warnings = captureWarnings();
      const page = container();
      const check = (first, script) => {
        errors.length = 0;
        const world = createWorld();
        const shown = signal(first, { equals: () => false });
        const parent = page.appendChild(document.createElement('div'));
        const { root, connect, end } = host(() => world.build(shown.get()), parent);
        let isIn = true;
        const verify = () => {
          flush();
          const counts = { probes: 0, views: 0, refs: 0 };
          if (isIn) {
            const values = world.cells.map((source) => source.get());
            expect(describeNodes(root)).to.equal(predict(shown.get(), values, counts));
          }
          world.probes = 0;
          world.pulse.update((count) => count + 1);
          flush();
          const refs = [...world.refs].filter((reference) => reference.value).length;
          expect({ probes: world.probes, views: world.views, refs }).to.deep.equal(counts);
          expect(errors).to.deep.equal([]);
        };
        try {
          verify();
          for (const { show, write, rerender, toggle } of script) {
            write?.forEach(([index, value]) => world.cells[index].set(value));
            if (show || rerender) shown.set(show ?? shown.get());
            if (toggle) connect?.((isIn = !isIn));
            verify();
          }
        } finally {
          end();
          parent.remove();
        }
        isIn = false;
        verify();
      };
      fc.assert(fc.property(plans.paragraph, steps, check), {
        seed: 7,
        numRuns: 1200,
        includeErrorInReport: true,
      });
      expect(warnings).to.deep.equal([]);
    });
  }
});
