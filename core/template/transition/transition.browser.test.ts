import { expect } from 'chai';
import {
  Component,
  each,
  flush,
  html,
  mount,
  signal,
  signalList,
  transition,
  use,
  view,
  when,
} from 'sconce';
import { li } from 'sconce/tags';
import { microtasks, until } from '../../../test/support/async.js';
import {
  afterTest,
  captureErrors,
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  show,
} from '../../../test/support/dom.js';
import { tagged } from '../../../test/support/elements.js';
import { probe, set } from '../../../test/support/probe.js';
import { served } from '../../../test/support/serving.js';

// Long enough never to end by itself, so that each test ends it.
const duration = 1e6;
const enter = { opacity: [0, 1] };
const exit = { opacity: [1, 0] };
const fade = transition({ enter, exit, duration, easing: 'linear' });
const leave = transition({ exit, duration });

const names = (parent) =>
  [...parent.children].map((each) => each.textContent + (each.inert ? '-' : '')).join('');
const keyframesOf = (element) =>
  element.getAnimations().map(({ effect }) => effect.getKeyframes().map(({ opacity }) => +opacity));
const listOf = (items, row) => show(html`<div>${each(items, String, row)}</div>`).firstElementChild;

async function finish(root) {
  root.getAnimations({ subtree: true }).forEach((animation) => animation.finish());
  await microtasks();
}

describe('enter', () => {
  it('plays once for a new branch and a new row, with the given timing', async () => {
    const [open, items] = [signal(false), signal(['a'])];
    const root = show(
      html`${when(open, () => html`<p ${fade}>p</p>`)}${each(items, String, (name) => html`<b ${fade}>${name}</b>`)}`,
    );
    await finish(root);
    open.set(true);
    set(items, [...'ba']);
    expect([...root.children].map(keyframesOf)).to.deep.equal([[[0, 1]], [[0, 1]], []]);
    expect(root.children[0].getAnimations()[0].effect.getTiming()).to.include({
      duration,
      easing: 'linear',
    });
  });

  it('does not play again for a new render, or for an element that is put back', async () => {
    const count = signal(0);
    class Fading extends Component({ shadow: false }) {
      render() {
        return html`<p ${transition({ enter, duration })}>${count.get()}</p>`;
      }
    }
    const root = show(tagged(defineUnique(Fading))());
    const element = root.firstElementChild;
    await finish(root);
    set(count, 1);
    element.remove();
    flush();
    root.append(element);
    expect([root.textContent, root.getAnimations({ subtree: true })]).to.deep.equal(['1', []]);
  });

  it("does not play for a server's rows, which still exit", async () => {
    const items = signal([...'ab']);
    const { root } = await served(() =>
      each(items, String, (name) => html`<p ${fade}>${name}</p>`),
    );
    expect(root.getAnimations({ subtree: true })).to.deep.equal([]);
    set(items, [...'bc']);
    expect([...root.children].map(keyframesOf)).to.deep.equal([[[1, 0]], [], [[0, 1]]]);
    await finish(root);
    expect(names(root)).to.equal('bc');
  });
});

describe('exit', () => {
  const item = (name) => html`<p ${leave}>${name}</p>`;
  const host = defineUnique(
    class extends Component() {
      host() {
        return leave;
      }
      render() {
        return html`<slot></slot>`;
      }
    },
  );
  const hostStrings = Object.assign([` <${host}>`, `</${host}> `], { raw: [] });
  const shapes = {
    'one element': item,
    'a view': view(item),
    'a tag function': (name) => li(leave, name),
    'a view inside white space': (name) => html` ${view(item)(name)} `,
    'a branch': (name) => when(true, () => item(name)),
    "a component's host()": (name) => html(hostStrings, name),
  };

  for (const [shape, row] of Object.entries(shapes)) {
    it(`keeps a row, inert and in its place, until it ends: ${shape}`, async () => {
      const warnings = captureWarnings();
      const items = signal([...'abc']);
      const list = listOf(items, row);
      const empty = listOf([], row).childNodes.length;
      set(items, [...'ac']);
      expect(names(list)).to.equal('ab-c');
      set(items, [...'acd']);
      await microtasks();
      expect(names(list)).to.equal('ab-cd');
      await finish(list);
      expect(names(list)).to.equal('acd');
      set(items, []);
      set(items, []);
      expect(names(list)).to.equal('a-c-d-');
      await finish(list);
      expect(list.childNodes).to.have.length(empty);
      expectWarnings(warnings);
    });

    it(`shows an item that returns meanwhile once: ${shape}`, async () => {
      const items = signal([...'abc']);
      const list = listOf(items, row);
      for (const returned of ['abc', 'cab', 'b']) {
        set(items, [...returned.replace('b', '')]);
        set(items, [...returned]);
        expect(names(list).replace(/[ac]-/g, '')).to.equal(returned);
        await finish(list);
        expect(names(list)).to.equal(returned);
      }
    });

    it(`keeps a branch beside the next, and shows one that returns once: ${shape}`, async () => {
      const open = signal(true);
      const root = show(
        when(
          open,
          () => row('a'),
          () => row('b'),
        ),
      );
      set(open, false);
      expect(names(root)).to.equal('a-b');
      set(open, true);
      expect(names(root)).to.equal('b-a');
      await finish(root);
      expect(names(root)).to.equal('a');
    });
  }

  it("follows a collection's edits", async () => {
    const items = signalList([...'abcdef']);
    const list = listOf(items, item);
    items.splice(1, 1);
    flush();
    items.push('b');
    items.splice(0, 1);
    flush();
    expect(names(list)).to.equal('a-cdefb');
    await finish(list);
    expect(names(list)).to.equal('cdefb');
  });

  it('plays for a branch that is a whole row, and for the rows of a branch', async () => {
    const [isShown, isOpen] = [signal(true), signal(true)];
    const rows = () =>
      each([...'abc'], String, (name) => when(name !== 'b' || isShown, () => item(name)));
    const root = show(when(isOpen, rows));
    set(isShown, false);
    expect(names(root)).to.equal('ab-c');
    await finish(root);
    set(isShown, true);
    expect(names(root)).to.equal('abc');
    set(isOpen, false);
    expect(names(root)).to.equal('a-b-c-');
    await finish(root);
    expect(names(root)).to.equal('');
  });

  it('ends bindings and runs cleanups at once, and waits for every top element', async () => {
    const [open, { text, readers }] = [signal(true), probe('a')];
    let cleanups = 0;
    const root = show(
      when(
        open,
        () => html`<p ${leave} ${use(() => () => cleanups++)}>${text}</p><p ${leave}>b</p><p>c</p>`,
      ),
    );
    flush();
    set(open, false);
    expect([names(root), readers(), cleanups]).to.deep.equal(['a-b-c-', 0, 1]);
    await finish(root.children[0]);
    expect(names(root)).to.equal('a-b-c-');
    root.children[1].getAnimations()[0].cancel();
    await microtasks();
    expect(names(root)).to.equal('');
  });

  for (const shadow of [true, false, { mode: 'closed' }]) {
    it(`stops the components in a row, whose data may be gone: shadow ${JSON.stringify(shadow)}`, async () => {
      const [users, errors, log] = [signal({ a: 'Ada' }), captureErrors(), []];
      const component = (render) =>
        defineUnique(
          class extends Component({ shadow }) {
            render = render;
            connected() {
              return () => log.push('cleanup');
            }
          },
        );
      const name = () => void log.push(users.get().a.toUpperCase());
      const outer = tagged(component(tagged(component(() => html`${name}`))));
      const list = listOf(
        () => Object.keys(users.get()),
        () => html`<p ${leave}>${outer()}</p>`,
      );
      set(users, {});
      expect([list.children.length, errors]).to.deep.equal([1, []]);
      expect(log).to.deep.equal(['ADA', 'cleanup', 'cleanup']);
      await finish(list);
      expect([list.children.length, log.length]).to.deep.equal([0, 3]);
    });
  }

  it("gives back an element of the app's own as it was", async () => {
    const [element, open] = [document.createElement(host), signal(true)];
    const root = show(when(open, () => element));
    set(open, false);
    expect(names(root)).to.equal('-');
    set(open, true);
    await finish(root);
    expect([...root.children, element.inert]).to.deep.equal([element, false]);
  });

  it('ends by itself', async () => {
    const open = signal(true);
    const root = show(when(open, () => html`<p ${transition({ exit, duration: 20 })}>a</p>`));
    set(open, false);
    expect(names(root)).to.equal('a-');
    await until(() => root.children.length === 0);
  });

  it('takes its controls out of the form', () => {
    const items = signal([...'ab']);
    const row = (name) =>
      html`<p ${leave}><input name="n" value=${name} /><input required=${name === 'a' ? '' : null} /></p>`;
    const form = show(html`<form>${each(items, String, row)}</form>`).firstElementChild;
    set(items, ['b']);
    expect([new FormData(form).getAll('n'), form.checkValidity()]).to.deep.equal([['b'], true]);
  });

  it('is cut short when what is around it is removed', () => {
    const [items, open] = [signal(['a']), signal(true)];
    const root = container();
    const stops = [each(items, String, item), when(open, () => item('b'))].map((content) =>
      mount(content, root),
    );
    items.set([]);
    set(open, false);
    expect(names(root)).to.equal('a-b-');
    stops.forEach((stop) => stop());
    expect(root.childNodes).to.have.length(0);
  });

  it('lets a returning element enter from where its exit had got to', () => {
    const open = signal(true);
    const root = show(when(open, () => html`<p ${fade}>a</p>`));
    set(open, false);
    root.firstElementChild.getAnimations().at(-1).currentTime = duration / 4;
    set(open, true);
    expect(+getComputedStyle(root.firstElementChild).opacity).to.be.closeTo(0.75, 0.01);
  });

  it('reports keyframes that the browser refuses, and still removes the element', async () => {
    const errors = captureErrors();
    const open = signal(true);
    const root = show(when(open, () => html`<p ${transition({ exit: [{ offset: 2 }] })}>a</p>`));
    set(open, false);
    await microtasks();
    expect([names(root), errors.map(({ name }) => name)]).to.deep.equal(['', ['TypeError']]);
  });

  it('warns where it can never play', () => {
    const warnings = captureWarnings();
    show(html`<b ${leave}></b>${when(true, () => html`<p><i ${leave}></i></p>`)}`);
    expectWarnings(warnings, 'The exit of <b> will never play', 'The exit of <i> will never play');
  });
});

describe('move', () => {
  const move = transition({ move: true, exit, duration });
  const row = (name) => html`<div style="height: 20px" ${move}>${name}</div>`;
  const topsIn = (list, elements = list.children) =>
    [...elements]
      .map(
        (each) =>
          each.textContent +
          Math.round(each.getBoundingClientRect().top - list.getBoundingClientRect().top),
      )
      .join();

  it('starts each row from where it was, also in the middle of a move', async () => {
    const items = signal([...'abc']);
    const list = listOf(items, row);
    set(items, [...'cba']);
    expect(topsIn(list)).to.equal('c40,b20,a0');
    expect(list.children[1].getAnimations()).to.deep.equal([]);
    set(items, [...'bac']);
    expect(topsIn(list)).to.equal('b20,a0,c40');
    await finish(list);
    expect(topsIn(list)).to.equal('b0,a20,c40');
  });

  it('closes the gap when an exit has ended', async () => {
    const items = signal([...'ab']);
    const list = listOf(items, row);
    set(items, ['b']);
    await finish(list);
    expect(topsIn(list)).to.equal('b20');
    await finish(list);
    expect(topsIn(list)).to.equal('b0');
  });

  it('makes room for a branch', () => {
    const open = signal(false);
    const root = show(html`${when(open, () => row('a'))}${when(true, () => row('b'))}`);
    set(open, true);
    expect(topsIn(root)).to.equal('a0,b0');
  });

  it('does not move a row twice that is inside a moving row', () => {
    const [groups, items] = [signal([...'xy']), signal([...'ab'])];
    const list = listOf(groups, (name) =>
      name === 'x' ? html`<div ${move}>${each(items, String, row)}</div>` : row(name),
    );
    const inner = list.firstElementChild;
    groups.set([...'yx']);
    set(items, [...'ba']);
    expect(topsIn(list, inner.children)).to.equal('b20,a0');
  });
});

it('animates nothing under reduced motion', () => {
  // Not every engine's driver can emulate the setting. The demo's test does, in Chromium.
  const original = window.matchMedia;
  window.matchMedia = (query) => original(query.includes('reduce)') ? 'all' : query);
  afterTest(() => (window.matchMedia = original));
  const items = signal([...'abc']);
  const list = listOf(
    items,
    (name) => html`<p ${transition({ enter, exit, move: true, duration })}>${name}</p>`,
  );
  set(items, [...'cxa']);
  expect([names(list), list.getAnimations({ subtree: true })]).to.deep.equal(['cxa', []]);
});

it('refuses options that it cannot use', () => {
  for (const options of [
    undefined,
    { duration: '1s' },
    { duration: -1 },
    { duration: Infinity },
    { enter: 'fade' },
  ]) {
    expect(() => transition(options)).to.throw(TypeError, 'transition() takes keyframes');
  }
  if (__DEV__) expect(() => transition({ leave: exit })).to.throw('but not "leave"');
});
