import { expect } from 'chai';
import fc from 'fast-check';
import { each, flush, html, mount, signal, signalList, signalMap } from 'sconce';
import { listEdit, mapEdit } from '../../../test/support/collection-edits.js';
import { captureErrors, captureWarnings, container, show } from '../../../test/support/dom.js';
import { set } from '../../../test/support/probe.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const batches = (edit) => fc.array(fc.array(edit, { maxLength: 4 }), { maxLength: 12 });

describe('each over a collection', function () {
  this.timeout(60_000);

  for (const [name, row, text] of [
    ['plain rows', (item) => html`<b>${item};</b>`, (item) => `${item};`],
    [
      'rows that show their index',
      (item, index) => html`${item}@${index};`,
      (item, index) => `${item}@${index};`,
    ],
  ]) {
    it(`follows any edits of a list, with ${name}`, () => {
      captureWarnings();
      const property = fc.property(batches(listEdit), (history) => {
        const [list, model, root] = [
          signalList(range(30)),
          range(30),
          document.createElement('div'),
        ];
        const unmount = mount(html`(${each(list, (item) => item, row)})`, root);
        for (const batch of history) {
          for (const [onList, onModel] of batch) {
            onList(list, model.length);
            onModel(model, model.length);
          }
          flush();
          expect(root.textContent).to.equal(`(${model.map(text).join('')})`);
        }
        unmount();
      });
      fc.assert(property, { seed: 3, numRuns: 400 });
    });
  }

  it('follows any edits of a map, and keeps the row of a key', () => {
    const property = fc.property(batches(mapEdit), (history) => {
      const entries = range(12).map((key) => [key, 1]);
      const [map, model, root] = [
        signalMap(entries),
        new Map(entries),
        document.createElement('div'),
      ];
      const row = ([key, value]) => html`<b id=${key}>${key}=${value};</b>`;
      const unmount = mount(
        each(map, ([key]) => key, row),
        root,
      );
      for (const batch of history) {
        const before = new Map([...root.children].map((child) => [child.id, child]));
        batch.forEach((edit) => (edit(map), edit(model)));
        flush();
        expect(root.textContent).to.equal(
          [...model].map(([key, value]) => `${key}=${value ?? ''};`).join(''),
        );
        expect(
          [...root.children].every((child) => (before.get(child.id) ?? child) === child),
        ).to.equal(true);
      }
      unmount();
    });
    fc.assert(property, { seed: 5, numRuns: 400 });
  });

  it('touches only the edited rows of 100,000, and asks only for their keys', () => {
    const list = signalList(range(100_000));
    const map = signalMap(range(100_000).map((key) => [key, key]));
    let calls = 0;
    const key = (item) => (calls++, item[0] ?? item);
    const row = () => (calls++, html`<b></b>`);
    const root = container();
    root.hidden = true;
    const unmount = mount([each(list, key, row), each(map, key, row)], root);
    const observer = new MutationObserver(() => {});
    observer.observe(root, { childList: true });
    const cost = (edit) => ((calls = 0), edit(), flush(), [calls, observer.takeRecords().length]);
    expect(cost(() => list.push(-1))).to.deep.equal([2, 1]);
    expect(cost(() => list.splice(50_000, 1))).to.deep.equal([0, 1]);
    expect(cost(() => list.move(3, 90_000))).to.deep.equal([1, 2]);
    expect(cost(() => list.setAt(7, -2))).to.deep.equal([2, 2]);
    expect(cost(() => map.set(70_000, 'new'))).to.deep.equal([2, 0]);
    expect(cost(() => map.delete(5))).to.deep.equal([0, 1]);
    unmount();
  });

  it('gives the right index to a row that asks only after many edits', () => {
    const list = signalList(range(10));
    const indexes = new Map();
    show(each(list, String, (item, index) => void indexes.set(item, index)));
    list.splice(0, 2);
    flush();
    list.move(7, 0);
    flush();
    expect([9, 2, 8].map((item) => indexes.get(item).get())).to.deep.equal([0, 1, 7]);
  });

  it('catches up after more edits than it remembers, and follows a key that reads a signal', () => {
    const list = signalList();
    const prefix = signal('a');
    const root = show(
      each(
        list,
        (item) => prefix.get() + item,
        (item) => html`<b>${item}</b>`,
      ),
    );
    range(5000).forEach((item) => list.push(item));
    flush();
    expect(root.textContent).to.equal(range(5000).join(''));
    list.splice(0, 1);
    flush();
    const first = root.firstElementChild;
    set(prefix, 'b');
    expect(root.firstElementChild).not.to.equal(first);
  });

  it('recovers from a key function that throws', () => {
    const errors = captureErrors();
    const list = signalList([...'abcdef']);
    const root = show(
      each(
        list,
        (item) => item.toString(),
        (item) => item,
      ),
    );
    list.push(null);
    flush();
    list.setAt(6, 'g');
    flush();
    expect([errors.length, root.textContent]).to.deep.equal([1, 'abcdefg']);
  });
});
