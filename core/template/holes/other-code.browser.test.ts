// Holes in a page where other code changes the DOM too: translators, highlighters and libraries.
import { expect } from 'chai';
import { render } from 'lit-html';
import { repeat } from 'lit-html/directives/repeat.js';
import { Component, flush, html, mount, signal, when } from 'sconce';
import { b, p } from 'sconce/tags';
import {
  afterTest,
  captureErrors,
  captureWarnings,
  container,
  defineUnique,
  markup,
  show,
} from '../../../test/support/dom.js';
import { set } from '../../../test/support/probe.js';
import { served } from '../../../test/support/serving.js';

function textsIn(node) {
  return [...node.childNodes].flatMap((child) =>
    child.nodeType === Node.TEXT_NODE ? [child] : textsIn(child),
  );
}

const font = (...children) => {
  const element = document.createElement('font');
  element.append(...children);
  return element;
};

/** What other code does to a page's text. None of these changes what the page says. */
const edits = {
  'replaced by elements, as Chrome translates': (root) =>
    textsIn(root).forEach((text) => text.replaceWith(font(font(text.data)))),
  'replaced by other text': (root) => textsIn(root).forEach((text) => text.replaceWith(text.data)),
  'wrapped in an element': (root) =>
    textsIn(root).forEach((text) => {
      const wrapper = font();
      text.before(wrapper);
      wrapper.append(text);
    }),
  'split, as by a highlighter': (root) =>
    textsIn(root).forEach((text) => {
      const rest = text.splitText(Math.min(1, text.length));
      rest.replaceWith(font(rest.data));
    }),
  'merged by normalize()': (root) => root.normalize(),
  'set again through textContent': (root) =>
    root.querySelectorAll('p').forEach((element) => {
      const { textContent } = element;
      element.textContent = textContent;
    }),
};

const templates = {
  'alone in its element': [(value) => html`<p>${value}</p>`, (text) => text],
  'between other text': [(value) => html`<p>(${value})</p>`, (text) => `(${text})`],
  'beside another': [(value) => html`<p>${value}${value}</p>`, (text) => text + text],
  'in a tag function': [(value) => p(value), (text) => text],
  'in a branch': [(value) => html`<p>${when(true, () => value)}</p>`, (text) => text],
  'in an array': [(value) => html`<p>${['(', value, ')']}</p>`, (text) => `(${text})`],
};

const ways = {
  mounted: async (content) => show(content),
  hydrated: async (content) => (await served(content)).root,
};

describe('a text binding whose node other code has changed', () => {
  for (const [editName, edit] of Object.entries(edits)) {
    for (const [wayName, start] of Object.entries(ways)) {
      it(`shows each later value: ${editName}, ${wayName}`, async () => {
        const errors = captureErrors();
        captureWarnings();
        for (const [name, [template, textOf]] of Object.entries(templates)) {
          const value = signal('one');
          const live = await start(template(value));
          const rendered = await start(() => template(value.get()));
          for (const next of ['two', '', 'three', b('four'), 'five', 6]) {
            [live, rendered].forEach(edit);
            set(value, next);
            const expected = textOf(typeof next === 'object' ? 'four' : String(next));
            expect([live.textContent, rendered.textContent], name).to.deep.equal([
              expected,
              expected,
            ]);
          }
        }
        expect(errors).to.deep.equal([]);
      });
    }
  }

  it("recovers in a template that lit-html built, in Lit's render or in repeat", () => {
    const value = signal('one');
    const template = () => html`<p>(${value})</p>`;
    const lit = container();
    render(template(), lit);
    afterTest(() => render(null, lit));
    const roots = [lit, show(repeat([0], template))];
    roots.forEach(edits['replaced by elements, as Chrome translates']);
    set(value, 'two');
    expect(roots.map((root) => root.textContent)).to.deep.equal(['(two)', '(two)']);
  });

  it('keeps the elements around it, and a translation of the text that has not changed', () => {
    const value = signal('one');
    const root = show(html`<p>Count: ${value}</p><input />`);
    const input = root.querySelector('input');
    textsIn(root).forEach((text) => text.replaceWith(font(text.data.toUpperCase())));
    set(value, 'two');
    expect(markup(root)).to.equal('<p><font>COUNT: </font>two</p><input>');
    expect(root.querySelector('input')).to.equal(input);
  });

  it('leaves alone what other code has added to its element', () => {
    const value = signal('one');
    const paragraph = show(html`<p>${value}</p>`).querySelector('p');
    paragraph.prepend(document.createElement('i'));
    afterTest(mount(html`<u>more</u>`, paragraph));
    for (const next of ['two', html`<b>three</b>`, 'four']) {
      set(value, next);
    }
    expect(markup(paragraph)).to.equal('<i></i>four<u>more</u>');
  });
});

describe('text that is all of its element', () => {
  const icon = () => document.createElement('img');
  const translate = edits['replaced by elements, as Chrome translates'];
  const cases = {
    'an icon, when it was empty and is normalized': [
      '',
      (p) => (p.prepend(icon()), p.normalize()),
      '<img>b',
    ],
    'a badge, when it was empty and is normalized': [
      '',
      (p) => (p.prepend(font('1')), p.normalize()),
      '<font>1</font>b',
    ],
    'a wrapper around it': ['a', (p) => p.append(font(...p.childNodes)), '<font>b</font>'],
    'icons, when it is translated': [
      'a',
      (p) => (p.prepend(icon()), p.append(icon()), translate(p)),
      '<img>b<img>',
    ],
    'an icon, when it is split': [
      'aa',
      (p) => (p.prepend(icon()), edits['split, as by a highlighter'](p)),
      '<img>b',
    ],
  };
  for (const [name, [first, edit, expected]] of Object.entries(cases)) {
    it(`keeps ${name}`, () => {
      const value = signal(first);
      const paragraph = show(html`<p>${value}</p>`).firstElementChild;
      edit(paragraph);
      set(value, 'b');
      expect(markup(paragraph)).to.equal(expected);
    });
  }
});

describe('a hole whose markers are gone', () => {
  it('has its template built again, with a warning', () => {
    const warnings = captureWarnings();
    const value = signal('one');
    const root = show(html`<p>(${value})</p>`);
    root.firstElementChild.textContent = 'gone';
    set(value, 'two');
    expect(markup(root)).to.equal('<p>(two)</p>');
    expect(warnings.map((text) => text.endsWith('[lost-markers]'))).to.deep.equal(
      __DEV__ ? [true] : [],
    );
  });

  it('does not build its template for ever, if the template itself removes them', () => {
    const errors = captureErrors();
    const root = show(html`<p .textContent=${'own'}>(${() => 'lost'})</p>`);
    flush();
    expect([root.textContent, errors]).to.deep.equal(['own', []]);
  });

  it('is reported, if they were those of a mount', () => {
    const errors = captureErrors();
    const value = signal('one');
    const root = show(value);
    root.replaceChildren();
    set(value, 'two');
    expect(errors.map(String)).to.have.length(1);
    expect(errors[0].message).to.contain('Other code');
  });
});

describe("a binding at the end of a light-DOM component's children", () => {
  const tag = defineUnique(
    class extends Component({ shadow: false }) {
      render() {
        return html`<i>own</i>`;
      }
    },
  );
  for (const [wayName, start] of Object.entries(ways)) {
    for (const before of ['', 'a']) {
      it(`leaves what the component rendered: after "${before}", ${wayName}`, async () => {
        const value = signal('one');
        const strings = Object.assign([`<${tag}>${before}`, `</${tag}>`], { raw: [] });
        const element = (await start(html(strings, value))).firstElementChild;
        const own = element.querySelector('i');
        for (const [next, shown] of [
          [html`<b>two</b>`, '<b>two</b>'],
          [null, ''],
          [['x', 'y'], 'xy'],
          [repeat(['z'], String), 'z'],
          ['three', 'three'],
        ]) {
          set(value, next);
          expect(markup(element)).to.equal(`${before}${shown}<i>own</i>`);
        }
        expect(element.querySelector('i')).to.equal(own);
      });
    }
  }
});
