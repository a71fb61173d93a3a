// What cannot work must say so.
import { signal as preactSignal } from '@preact/signals-core';
import { expect } from 'chai';
import { Signal } from '@lit-labs/signals';
import { html as litHtml, render } from 'lit-html';
import { classMap } from 'lit-html/directives/class-map.js';
import { repeat } from 'lit-html/directives/repeat.js';
import { literal, unsafeStatic, withStatic } from 'lit-html/static.js';
import {
  attributes,
  classes,
  Component,
  computed,
  css,
  each,
  flush,
  html,
  mathml,
  prop,
  properties,
  signal,
  signalList,
  signalMap,
  svg,
  when,
} from 'sconce';
import { channel } from 'sconce/streams';
import { div, svgTag } from 'sconce/tags';
import { createSignal } from 'solid-js';
import { createStore } from 'zustand/vanilla';
import { reactive, ref } from 'vue/dist/vue.esm-browser.prod.js';
import {
  afterTest,
  captureErrors,
  captureWarnings,
  container,
  defineUnique,
  expectWarnings,
  show,
} from '../../test/support/dom.js';
import { place } from '../../test/support/elements.js';
import { set } from '../../test/support/probe.js';

/** Shows a component, and checks that each warning names it and holds one of `expected`. */
function expectOf(options, render, ...expected) {
  const warnings = captureWarnings();
  const element = place(
    class extends Component(options) {
      render() {
        return render?.();
      }
    },
  );
  flush();
  expectWarnings(warnings, ...expected);
  warnings.forEach((warning) => expect(warning).to.contain(`<${element.localName}>: `));
  return element.shadowRoot;
}

/** What goes to the console with no code of ours. */
function captureLitWarnings() {
  const [warnings, original, issued] = [
    [],
    console.warn,
    [...(globalThis.litIssuedWarnings ?? [])],
  ];
  console.warn = (message) => /\[[a-z-]+]$/.test(message) || warnings.push(message);
  afterTest(() => {
    console.warn = original;
    globalThis.litIssuedWarnings &&= new Set(issued);
  });
  return warnings;
}

describe('styles', () => {
  const font = css`@font-face { src: local('Nothing'); font-family: "Own Font" }`;
  const property = css`@property --own { syntax: '*'; inherits: false }`;

  it('warn of @import', () => {
    expectOf({ styles: css`@IMPORT url(data:text/css,);` }, undefined, 'browsers ignore @import');
  });

  it('warn of @font-face and @property in a shadow root, also in a style sheet', () => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(property.cssText);
    expectOf(
      { styles: [font, sheet] },
      undefined,
      '@font-face in a shadow root (Own Font)',
      '@property in a shadow root (--own)',
    );
  });

  it('do not warn of text in comments and strings', () => {
    expectOf({ styles: css`/* @import "a"; @property --a {} */ p::after { content: '@import' }` });
  });

  it('do not warn where the page has those rules too, or in the light DOM', () => {
    const sheets = [...document.adoptedStyleSheets];
    expectOf({ shadow: false, styles: [font, property] });
    document.adoptedStyleSheets = sheets;
    container().innerHTML = `<style>${font.cssText}${property.cssText}</style>`;
    expectOf({ styles: [font, property] });
  });
});

it('a boolean prop that is true by default warns, if it has an attribute', () => {
  const props = {
    open: prop.boolean({ default: true }),
    shown: prop.boolean({ default: true, attribute: false }),
  };
  expectOf({ props }, undefined, 'the boolean prop "open" is true by default');
});

describe("another library's signal", () => {
  for (const [name, make] of Object.entries({
    Preact: () => preactSignal(1),
    Zustand: () => createStore(() => 1),
    Vue: () => ref(1),
    Solid: () => createSignal(1)[0],
    'the proposed standard': () => new Signal.State(1),
  })) {
    it(`warns wherever a template would show it: ${name}`, () => {
      for (const template of [
        (value) => html`${value}`,
        (value) => html`<p title=${value}></p>`,
        (value) => html`<p title="a ${value}"></p>`,
        (value) => html`<input .value=${value} />`,
        (value) => html`${() => value}`,
        (value) => [value],
        (value) => when(value, () => ''),
        (value) => html`<p ${classes({ value })}></p>`,
        (value) => div(value),
      ]) {
        // A tag function takes a plain object for attributes.
        if (name !== 'Zustand' || !String(template).includes('div(')) {
          expectOf({}, () => template(make()), '[foreign-signal]');
        }
      }
    });
  }

  it('may be passed to a property, and a map or a date is no signal', () => {
    expectOf(
      {},
      () =>
        html`<p .store=${preactSignal(1)} ${properties({ other: ref(1) })}>${new Map()}${new Date()}${signalMap()}</p>`,
    );
  });
});

it("a signal, a collection and a channel work inside Vue's reactive()", () => {
  const count = signal(1);
  const state = reactive({
    count,
    double: computed(() => count.get() * 2),
    list: signalList([1]),
    map: signalMap(),
    channel: channel(),
  });
  const root = show(
    html`${state.count} ${state.double} ${each(state.list, String, String)} ${() => state.map.get('a')}`,
  );
  afterTest(state.channel.listen((value) => state.map.set('a', value)));
  state.list.push(2);
  state.channel.send('b');
  set(state.count, 3);
  expect(root.textContent).to.equal('3 6 12 b');
});

describe("lit-html's static values", () => {
  it('warn in a plain template, as lit-html does too', () => {
    const template = () => html`<p title=${literal`a`}>${unsafeStatic('b')}</p>`;
    const fromLit = captureLitWarnings();
    template();
    expectOf({}, template, 'withStatic(html)', 'withStatic(html)');
    expectWarnings(fromLit, "Static values 'literal' or 'unsafeStatic' cannot be used");
  });

  it('give a dynamic tag name through withStatic, with live bindings', () => {
    const [level, text] = [signal(1), signal('a')];
    const root = expectOf({}, () => {
      const tag = unsafeStatic(`h${level.get()}`);
      return withStatic(html)`<${tag} title=${text}>${text}</${tag}>`;
    });
    set(level, 2);
    set(text, 'b');
    expect(root.querySelector('h2[title=b]').textContent).to.equal('b');
  });
});

it('an escape that is not valid gets the warning of lit-html', () => {
  const fromLit = captureLitWarnings();
  html`\01`;
  expectWarnings(fromLit, 'Some template strings are undefined');
});

describe('a binding in a textarea', () => {
  it("works with no warning, which Lit's own templates still get", () => {
    const fromLit = captureLitWarnings();
    const text = signal('a');
    const root = show([
      html`<textarea>${text}!</textarea>`,
      repeat([1], () => html`<textarea>${text}?</textarea>`),
    ]);
    set(text, '<b>');
    expect([...root.children].map(({ value }) => value)).to.deep.equal(['<b>!', '<b>?']);
    expectWarnings(fromLit);
    render(litHtml`<textarea>${'a'}</textarea>`, container());
    expectWarnings(fromLit, 'not supported inside `textarea`');
  });
});

describe('a namespaced attribute', () => {
  it('warns in a template', () => {
    expectOf(
      {},
      () =>
        html`<svg>${svg`<use xlink:href=${'#a'} /><text xml:space="${'preserve'}" />`}<use xlink:href="#${'a'}" /><use xlink:href="#a" id=${'b'} /></svg>`,
      'xlink:href gets no namespace',
      'xml:space',
      'Write href',
    );
  });

  it('works through attributes() and a tag function', () => {
    const target = signal('#a');
    const root = expectOf(
      {},
      () =>
        html`<svg><use ${attributes({ 'xlink:href': target })} />${svgTag('use')({ 'xlink:href': target })}</svg>`,
    );
    for (const value of ['#b', null, '#c']) {
      set(target, value);
      expect([...root.querySelectorAll('use')].map(({ href }) => href.baseVal)).to.deep.equal([
        value ?? '',
        value ?? '',
      ]);
    }
  });
});

describe('a binding inside contenteditable', () => {
  it('warns', () => {
    const text = signal('a');
    for (const template of [
      () => html`<div contenteditable>${text}</div>`,
      () => html`<div contenteditable="plaintext-only"><p>a ${'b'}</p></div>`,
      () => html`<div ?contenteditable=${signal(false)}>${text}</div>`,
      () => html`<div ${attributes({ contenteditable: true })}>${text}</div>`,
      () => div({ contenteditable: true }, text),
    ]) {
      expectOf({}, template, '[editable-binding]');
    }
  });

  it('does not warn in a part that is not editable, or for fixed text', () => {
    expectOf({}, () => [
      html`<div contenteditable title=${'a'}><p contenteditable="false">${signal('a')}</p></div>`,
      div({ contenteditable: true, id: 'fixed' }, 'a'),
    ]);
  });
});

it('an element that adds a child as it is created warns, if that shifts a binding', () => {
  const name = defineUnique(
    class extends HTMLElement {
      static observedAttributes = ['label'];
      attributeChangedCallback() {
        this.prepend(document.createElement('label'));
      }
    },
  );
  const tag = unsafeStatic(name);
  captureErrors();
  expectOf(
    {},
    () => withStatic(html)`<${tag} label="a"><p title=${'b'}></p></${tag}>`,
    `<${name}> changed its children`,
  );
});

it('mathml makes MathML elements with live bindings', () => {
  const number = signal(1);
  const root = expectOf(
    {},
    () =>
      html`<math>${each([2], String, (item) => mathml`<mn>${item}</mn>`)}${mathml`<mn mathsize=${number}>${number}</mn>`}</math>`,
  );
  set(number, 3);
  expect(
    [...root.querySelectorAll('mn')].map((each) => [
      each instanceof MathMLElement,
      each.textContent,
    ]),
  ).to.deep.equal([
    [true, '2'],
    [true, '3'],
  ]);
});

it("a binding in a tag's name warns, and names withStatic", () => {
  const warnings = captureWarnings();
  html`<p>1 < ${2} <b>${3}</b></p>`;
  expectWarnings(warnings);
  // prettier-ignore
  html`<${'p'}><h${2}>`;
  expectWarnings(warnings, 'withStatic(html)', 'withStatic(html)');
});

describe('a template whose tag does not fit its place', () => {
  it('warns', () => {
    const warnings = captureWarnings();
    show(
      html`<svg>${html`<circle />`}</svg><math>${html`<mi>x</mi>`}</math><p>${svg`<rect />`}</p>`,
    );
    show(html`<svg>${each([1], String, () => html`<g></g>`)}</svg>`);
    expectWarnings(warnings, 'with svg`', 'with mathml`', 'with html`', 'with svg`');
  });

  it('does not warn where HTML belongs', () => {
    const warnings = captureWarnings();
    show(html`
      <svg>${svg`<foreignObject>${html`<p></p>`}</foreignObject>`}</svg>
      <math>${mathml`<mtext>${html`<b></b>`}</mtext>`}</math>
      <p>${html`<svg></svg>`}${html`<math></math>`}</p>
    `);
    expectWarnings(warnings);
  });
});

for (const [name, content, text] of [
  [
    "another library's signal in a native property",
    () => html`<p .hidden=${preactSignal(false)}></p>`,
    'fromStore',
  ],
  [
    'the same through properties()',
    () => html`<p ${properties({ hidden: ref(false) })}></p>`,
    'fromStore',
  ],
  ["the same in a tag function's attribute", () => div({ title: preactSignal('a') }), 'fromStore'],
  [
    'the same as the items of each()',
    () =>
      each(
        createStore(() => []),
        String,
        String,
      ),
    'fromStore',
  ],
  [
    "one of Vue's reactive objects as classes",
    () => html`<p ${classes(reactive({ on: true }))}></p>`,
    'Vue',
  ],
  [
    "a signal in lit-html's classMap",
    () => html`<p class=${classMap({ on: signal(false) })}></p>`,
    'classes()',
  ],
  [
    'the value of a select whose options come after it',
    () =>
      html`<select .value=${'b'}>${['a', 'b'].map((each) => html`<option>${each}</option>`)}</select>`,
    'Use bind()',
  ],
]) {
  it(`warns of ${name}`, () => {
    const warnings = captureWarnings();
    captureErrors();
    show(content());
    expectWarnings(warnings, text);
  });
}

it('warns of :host in the styles of a component that has no shadow root', () => {
  const warnings = captureWarnings();
  defineUnique(
    class extends Component({ shadow: false, styles: css`:host { display: block }` }) {},
  );
  expectWarnings(warnings, ':host does not select');
});

it("a tag function's result works inside Vue's reactive()", () => {
  expect(show(reactive({ content: div('a') }).content).textContent).to.equal('a');
});
