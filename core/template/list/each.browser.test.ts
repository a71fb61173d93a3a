import { expect } from 'chai';
import fc from 'fast-check';
import { each, flush, html, mount, onCleanup, signal, svg, view, when } from 'sconce';
import {
  captureErrors,
  captureWarnings,
  container,
  markup,
  show,
} from '../../../test/support/dom.js';
import { set } from '../../../test/support/probe.js';

const cell = (key, index) => html`<b data-key=${key}>${key}@${index};</b>`;
const Cell = view(cell);
const rowKinds = {
  'one root': cell,
  'several roots': (key, index) => html`<i></i>${cell(key, index)}<u></u>`,
  arrays: (key, index) => [html`<i></i>`, cell(key, index)],
  views: Cell,
  branches: (key, index) => when(true, () => cell(key, index)),
  lists: (key, index) => each([0, 1], String, (item) => (item ? cell(key, index) : null)),
};

/** The length of the longest common subsequence, by the textbook table. */
function commonLength(first, second) {
  let previous = Array(second.length + 1).fill(0);
  for (const item of first) {
    const row = [0];
    second.forEach((other, at) =>
      row.push(item === other ? previous[at] + 1 : Math.max(row[at], previous[at + 1])),
    );
    previous = row;
  }
  return previous.at(-1);
}

const cellsIn = (root) => [...root.querySelectorAll('b')];
const expectedText = (keys) => `<${keys.map((key, index) => `${key}@${index};`).join('')}>`;
const histories = (list) => fc.array(list, { minLength: 2, maxLength: 8 });

/** Shows each list of `history` in turn, and calls `check` after each. */
function replay(history, row, check) {
  const root = container();
  const keys = signal([]);
  const unmount = mount(html`&lt;${each(keys, (key) => key, row)}&gt;`, root);
  const observer = new MutationObserver(() => {});
  observer.observe(root, { childList: true });
  const emptyCount = root.childNodes.length;
  let perRow;
  for (const next of [...history, []]) {
    const before = { keys: keys.get(), cells: cellsIn(root) };
    set(keys, next);
    expect(root.textContent).to.equal(expectedText(next));
    const extra = root.childNodes.length - emptyCount;
    perRow ||= extra / next.length || 0;
    expect(extra, 'nodes').to.equal(perRow * next.length);
    const added = observer.takeRecords().flatMap((record) => [...record.addedNodes]);
    check(before, { keys: next, cells: cellsIn(root) }, added);
  }
  unmount();
  expect(root.childNodes).to.have.length(0);
}

describe('each, against plain arrays', function () {
  this.timeout(60_000);

  for (const [name, row] of Object.entries(rowKinds)) {
    it(`keeps nodes with their keys, in the fewest moves, for rows of ${name}`, () => {
      const lists = fc.shuffledSubarray([...Array(12).keys()]);
      const check = (before, after, added) => {
        const kept = after.keys.filter((key) => before.keys.includes(key));
        for (const key of kept) {
          expect(after.cells[after.keys.indexOf(key)]).to.equal(
            before.cells[before.keys.indexOf(key)],
          );
        }
        const moves = added.filter((node) => before.cells.includes(node)).length;
        expect(moves).to.equal(kept.length - commonLength(before.keys, after.keys));
      };
      fc.assert(
        fc.property(histories(lists), (history) => replay(history, row, check)),
        { seed: 8, numRuns: 100 },
      );
    });
  }

  it('shows every item when keys repeat, and keeps as many rows as it can', () => {
    captureWarnings();
    const lists = fc.array(fc.constantFrom(0, 1, 2, NaN, 'a'), { maxLength: 9 });
    const count = (keys, key) => keys.filter((other) => Object.is(other, key)).length;
    const check = (before, after) => {
      const possible = [...new Set(after.keys)].map((key) =>
        Math.min(count(before.keys, key), count(after.keys, key)),
      );
      const kept = after.cells.filter((node) => before.cells.includes(node));
      expect(kept).to.have.length(possible.reduce((sum, number) => sum + number, 0));
    };
    fc.assert(
      fc.property(histories(lists), (history) => replay(history, cell, check)),
      { seed: 8, numRuns: 200 },
    );
  });
});

describe('each', () => {
  it('warns of a repeated key', () => {
    const warnings = captureWarnings();
    show(each(['a', 'b', 'a'], String, String));
    expect(warnings).to.have.length(__DEV__ ? 1 : 0);
    warnings.forEach((warning) =>
      expect(warning).to.match(/key a is repeated at index 2.*\[repeated-key]/),
    );
  });

  it('warns of a string that holds a JSON array, and of no other string', () => {
    const warnings = captureWarnings();
    ['abc', '[a]', '12', ''].forEach((text) => show(each(text, String, String)));
    expect(warnings).to.eql([]);
    show(each(signal('[1,2]'), String, String));
    expect(warnings).to.have.length(__DEV__ ? 1 : 0);
    warnings.forEach((warning) => expect(warning).to.match(/string of JSON.*\[json-string]/));
  });

  it('runs a row again only for another object under its key, and keeps its DOM', () => {
    const [first, second] = [
      { id: 1, name: 'a' },
      { id: 2, name: 'b' },
    ];
    const items = signal([first, second]);
    const log = [];
    const root = show(
      each(
        items,
        ({ id }) => id,
        ({ name }) => {
          log.push(name);
          onCleanup(() => log.push(`end ${name}`));
          return html`<b>${name}</b>`;
        },
      ),
    );
    const cells = cellsIn(root);
    set(items, [second, { id: 1, name: 'c' }]);
    expect(log).to.deep.equal(['a', 'b', 'end a', 'c']);
    expect(root.textContent).to.equal('bc');
    expect(cellsIn(root)).to.have.ordered.members(cells.reverse());
  });

  it('runs only the row that read a signal, and moves all that it then shows', () => {
    const [items, open] = [signal([1, 2]), signal(false)];
    const runs = [];
    const root = show(
      each(
        items,
        String,
        (item) => (runs.push(item), item === 1 && open.get() ? ['a', 'b'] : item),
      ),
    );
    set(open, true);
    set(items, [2, 1]);
    expect([root.textContent, runs]).to.deep.equal(['2ab', [1, 2, 1]]);
  });

  it('takes sets, maps, functions and null', () => {
    const items = signal(new Set('ab'));
    const root = show([each(items, String, String), each(() => new Map([[1, 2]]), String, String)]);
    expect(root.textContent).to.equal('ab1,2');
    set(items, null);
    expect(root.textContent).to.equal('1,2');
  });

  it('keeps the items of an iterator when it runs again', () => {
    const prefix = signal('a');
    const root = show(each([1, 2].values(), (item) => prefix.get() + item, String));
    set(prefix, 'b');
    expect(root.textContent).to.equal('12');
  });

  it('sees an array that was changed in place when it is told', () => {
    const items = signal([1, 2], { equals: () => false });
    const root = show(each(items, String, String));
    set(items, items.get().reverse());
    expect(root.textContent).to.equal('21');
  });

  it('makes rows of a table and shapes of an svg', () => {
    const items = signal([1, 2]);
    const root = show(html`
      <table><tbody>${each(items, String, (item) => html`<tr><td>${item}</td></tr>`)}</tbody></table>
      <svg>${each(items, String, (item) => svg`<circle r=${item}/>`)}</svg>`);
    set(items, [3, 2, 1]);
    expect(
      [...root.querySelector('table').rows].map((row) => row.cells[0].textContent),
    ).to.deep.equal(['3', '2', '1']);
    expect([...root.querySelectorAll('circle')].map(({ r }) => r.baseVal.value)).to.deep.equal([
      3, 2, 1,
    ]);
  });

  it('reorders outside the document', () => {
    const items = signal([1, 2, 3]);
    const root = document.createElement('div');
    mount(
      each(items, String, (item) => html`<b>${item}</b>`),
      root,
    );
    set(items, [3, 2, 1]);
    expect(root.textContent).to.equal('321');
  });

  it('shows the other rows when one throws, and keeps all when a key does', () => {
    const errors = captureErrors();
    const items = signal([{ id: 1, name: 'a' }, { id: 2 }, { id: 3, name: 'c' }]);
    const root = show(
      each(
        items,
        ({ id }) => id,
        ({ name }) => name.toUpperCase(),
      ),
    );
    set(items, [null]);
    expect([root.textContent, errors.length]).to.deep.equal(['AC', 2]);
    set(items, [{ id: 2, name: 'b' }]);
    expect(root.textContent).to.equal('B');
  });

  it('settles when a row changes the list', () => {
    const items = signal([1]);
    const root = show(
      each(
        items,
        String,
        (item) => (item < 3 && items.update((list) => [item + 1, ...list]), item),
      ),
    );
    flush();
    expect(root.textContent).to.equal('321');
  });

  it('says what is wrong with bad input', () => {
    const errors = captureErrors();
    expect(() => each([], String)).to.throw('a key function and a row function');
    expect(() => each([], 'id', String)).to.throw('a key function and a row function');
    const root = show(html`<p title=${each([], String, String)}>${each(5, String, String)}</p>`);
    expect(markup(root)).to.equal('<p></p>');
    expect(errors[0].message).to.contain('between tags');
    expect(errors[1].message).to.contain('needs an iterable');
  });
});

describe('a row that is one element', () => {
  const list = (items, row) => html`${each(items, (item) => item, row)}`;

  it('can turn into several nodes and back, between its neighbours', () => {
    const isLong = signal(false);
    const items = signal([1, 2, 3]);
    const row = (item) =>
      item === 2 && isLong.get() ? html`<i>a</i><i>b</i>` : html`<b>${item}</b>`;
    const root = show(list(items, row));
    set(isLong, true);
    expect(markup(root)).to.equal('<b>1</b><i>a</i><i>b</i><b>3</b>');
    set(items, [3, 2, 1]);
    set(isLong, false);
    expect(markup(root)).to.equal('<b>3</b><b>2</b><b>1</b>');
  });

  it('may take itself out of the page before its item goes', () => {
    const items = signal([1, 2, 3]);
    const root = show(list(items, (item) => html`<b>${item}</b>`));
    root.children[1].remove();
    set(items, [1, 4, 2, 3]);
    set(items, [3, 1, 4]);
    expect(root.textContent).to.equal('314');
  });

  it('changes places with another by two moves', () => {
    const items = signal([1, 2, 3, 4, 5, 6]);
    const root = show(list(items, (item, index) => html`<b>${item}@${index} </b>`));
    const observer = new MutationObserver(() => {});
    observer.observe(root, { childList: true });
    set(items, [1, 5, 3, 4, 2, 6]);
    expect(root.textContent).to.equal('1@0 5@1 3@2 4@3 2@4 6@5 ');
    expect(observer.takeRecords().flatMap((record) => [...record.addedNodes])).to.have.length(2);
  });

  it('leaves nothing behind when a long list is emptied, and can fill it again', () => {
    const many = Array.from({ length: 300 }, (_, index) => index);
    const items = signal(many);
    const root = show(html`<div>${list(items, (item) => html`<b>${item}</b>`)}</div>`);
    set(items, []);
    expect(markup(root)).to.equal('<div></div>');
    set(items, many);
    expect(root.textContent).to.equal(many.join(''));
  });
});
