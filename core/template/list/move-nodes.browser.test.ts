import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { Component, each, html, mount, signal } from 'sconce';
import { afterTest, container, defineUnique } from '../../../test/support/dom.js';
import { tagged } from '../../../test/support/elements.js';
import { set } from '../../../test/support/probe.js';

const fields = () => html`
  <input value="abcdef" />
  <p>some text</p>
  <div contenteditable>editable</div>
  <section style="width: 50px; height: 50px; overflow: auto; scroll-behavior: smooth">
    <div style="width: 500px; height: 500px"></div>
  </section>
`;
const item = () => html`<article>${fields()}</article>`;
const element = tagged(
  defineUnique(
    class extends Component() {
      render = fields;
    },
  ),
);

const places = {
  'in the document': { row: item },
  'in a shadow root': { row: item, mode: 'open' },
  'in a closed shadow root': { row: item, mode: 'closed' },
  'with a shadow root of its own': { row: element, mode: 'open' },
};

/** Shows three rows. `move` takes the first, whose contents are in `row`, to the end. */
function list({ row, mode }) {
  const root = mode ? container().attachShadow({ mode }) : container();
  const items = signal([1, 2, 3]);
  afterTest(mount(html`<main>${each(items, String, row)}</main>`, root));
  const first = root.querySelector('main').firstElementChild;
  const move = () => {
    set(items, [2, 3, 1]);
    expect(first.parentNode.lastElementChild).to.equal(first);
  };
  return { row: first.shadowRoot ?? first, move };
}

function removeMoveBefore() {
  for (const { prototype } of [Element, DocumentFragment]) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, 'moveBefore');
    if (descriptor) {
      delete prototype.moveBefore;
      afterTest(() => Object.defineProperty(prototype, 'moveBefore', descriptor));
    }
  }
}

for (const isRemoved of [false, true]) {
  describe(`a moved row, ${isRemoved ? 'without moveBefore' : 'in the browser as it is'}`, () => {
    beforeEach(() => isRemoved && removeMoveBefore());
    afterEach(() => getSelection().removeAllRanges());

    for (const [name, place] of Object.entries(places)) {
      describe(name, () => {
        it('keeps focus and the selection of a field, with no focus event, and typing goes on', async () => {
          const { row, move } = list(place);
          const input = row.querySelector('input');
          input.focus();
          input.setSelectionRange(6, 6);
          await sendKeys({ type: 'g' });
          input.setSelectionRange(1, 3, 'backward');
          const events = [];
          for (const type of ['blur', 'focusout', 'focus', 'focusin']) {
            input.addEventListener(type, () => events.push(type));
          }
          let changes = 0;
          input.addEventListener('change', () => changes++);
          move();
          expect(input.getRootNode().activeElement).to.equal(input);
          expect([
            input.selectionStart,
            input.selectionEnd,
            input.selectionDirection,
          ]).to.deep.equal([1, 3, 'backward']);
          await sendKeys({ type: 'x' });
          expect([input.value, events]).to.deep.equal(['axdefg', []]);
          input.blur();
          expect(events).to.include('blur');
          expect(changes).to.be.above(0);
        });

        it('keeps the caret in editable content', async () => {
          const { row, move } = list(place);
          const editor = row.querySelector('[contenteditable]');
          editor.focus();
          getSelection().setBaseAndExtent(editor.firstChild, 4, editor.firstChild, 4);
          move();
          await sendKeys({ type: 'x' });
          expect(editor.textContent).to.equal('editxable');
        });

        it('keeps selected text', () => {
          const { row, move } = list(place);
          const text = row.querySelector('p').firstChild;
          getSelection().setBaseAndExtent(text, 7, text, 2);
          move();
          expect([String(getSelection()), getSelection().direction]).to.deep.equal([
            'me te',
            'backward',
          ]);
        });

        it('keeps its scroll position', () => {
          const { row, move } = list(place);
          const section = row.querySelector('section');
          section.scrollTo({ left: 30, top: 70, behavior: 'instant' });
          move();
          expect([section.scrollLeft, section.scrollTop]).to.deep.equal([30, 70]);
        });
      });
    }

    it('stays the chosen option of a select', () => {
      const root = container();
      const items = signal([...'abc']);
      afterTest(
        mount(
          html`<select>${each(items, String, (name) => html`<option>${name}</option>`)}</select>`,
          root,
        ),
      );
      const select = root.firstElementChild;
      for (const chosen of 'abc') {
        select.value = chosen;
        for (const order of ['bca', 'abc', 'cab', 'bac', 'cba', 'abc']) {
          set(items, [...order]);
          expect([select.textContent.replace(/\s/g, ''), select.value]).to.deep.equal([
            order,
            chosen,
          ]);
        }
      }
    });
  });
}
