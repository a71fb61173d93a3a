import { expect } from 'chai';
import { each, html, signal, view, when } from 'sconce';
import { li } from 'sconce/tags';
import { captureErrors, show } from '../../../test/support/dom.js';
import { set } from '../../../test/support/probe.js';
import { served } from '../../../test/support/serving.js';

// prettier-ignore
const item = (name) => html`
  <li>${name}</li>
`;
// prettier-ignore
const chip = (name) => html`
  <span>${name}</span>
`;
const rows = {
  'a block': item,
  'an inline element': chip,
  'a view': view(item),
  'a branch': (name) => when(true, () => item(name)),
  'a tag function': (name) => li(name),
};
const ways = {
  mounted: async (content) => show(content),
  hydrated: async (content) => (await served(content)).root,
};

const namesIn = (list) => [...list.children].map((element) => element.textContent).join('');
const commentsIn = (list) => [...list.childNodes].filter((node) => node.nodeType === 8).length;

for (const [wayName, start] of Object.entries(ways)) {
  describe(`a row that is one element with white space around it, ${wayName}`, () => {
    const listOf = async (names, row) =>
      (await start(html`<div>${each(names, String, row)}</div>`)).firstElementChild;

    for (const [name, row] of Object.entries(rows)) {
      it(`has no markers, and can be dragged to any place: ${name}`, async () => {
        const errors = captureErrors();
        for (let from = 0; from < 3; from++) {
          for (let to = 0; to < 3; to++) {
            const names = signal([...'abc']);
            const list = await listOf(names, row);
            expect(commentsIn(list)).to.equal(2);
            // As a drag-and-drop library does: it moves the element, and then tells the app.
            const dragged = list.children[from];
            dragged.remove();
            list.insertBefore(dragged, to === 0 ? list.firstChild : (list.children[to] ?? null));
            const order = namesIn(list);
            set(names, [...order]);
            expect(namesIn(list)).to.equal(order);
            expect(list.children[to]).to.equal(dragged);
            set(names, [...`x${order}y`]);
            expect(namesIn(list)).to.equal(`x${order}y`);
            set(names, [...`x${order}y`.replace(dragged.textContent, '')].reverse());
            expect(namesIn(list)).to.equal(names.get().join(''));
            set(names, []);
            expect(list.childNodes).to.have.length(2);
          }
        }
        expect(errors).to.deep.equal([]);
      });
    }

    it('can be dragged to another list', async () => {
      const [left, right] = [signal([...'ab']), signal([...'c'])];
      const [from, to] = [await listOf(left, item), await listOf(right, item)];
      to.append(from.children[0]);
      left.set(['b']);
      set(right, [...'ca']);
      expect([namesIn(from), namesIn(to)]).to.deep.equal(['b', 'ca']);
    });

    it('keeps the space between inline elements, through moves and normalize()', async () => {
      const names = signal([...'abc']);
      const list = await listOf(names, chip);
      expect(list.innerText.trim()).to.equal('a b c');
      set(names, [...'cxab']);
      expect(list.innerText.trim()).to.equal('c x a b');
      list.normalize();
      set(names, [...'bayc']);
      expect(list.innerText.trim()).to.equal('b a y c');
    });

    it('turns into text or several elements, and back into one element', async () => {
      const content = signal(item('b'));
      const list = await listOf([...'abc'], (name) => (name === 'b' ? content : item(name)));
      for (const [next, text] of [
        ['x', 'axc'],
        [html`<li>y</li><li>z</li>`, 'ayzc'],
        [null, 'ac'],
        [item('b'), 'abc'],
      ]) {
        set(content, next);
        expect(list.textContent).to.equal(text);
      }
      expect(commentsIn(list)).to.equal(2);
    });
  });
}
