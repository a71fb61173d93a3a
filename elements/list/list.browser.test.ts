import { expect } from 'chai';
import { html } from 'sconce';
import 'sconce/elements/list';
import { container } from '../../test/support/dom.js';
import { becomes, expectAccessible, frames, page, press } from '../../test/support/using.js';

const range = (from, to) => Array.from({ length: to - from }, (_, at) => ({ id: from + at }));
const heightOf = (id) => 20 + ((Math.abs(id) * 37) % 90);
const rowsOf = (list) => [...list.querySelectorAll('[role=listitem]')];
const topOf = (list, row) => row.getBoundingClientRect().top - list.getBoundingClientRect().top;

async function setUp(items, attributes = '') {
  const list = await page(
    `<sconce-list label="Rows" style="height: 300px" ${attributes}></sconce-list>`,
  );
  Object.assign(list, {
    items,
    row: ({ id }) => html`<div tabindex="-1" style="height: ${heightOf(id)}px">${id}</div>`,
  });
  await frames();
  return list;
}

/** The first row in view and where it is, once it is certain that rows fill the view. */
function place(list) {
  const rows = rowsOf(list);
  expect(rows.length).to.be.within(3, 40);
  expect(topOf(list, rows[0])).to.be.at.most(1);
  expect(topOf(list, rows.at(-1)) + rows.at(-1).offsetHeight).to.be.at.least(list.clientHeight - 1);
  const first = rows.find((row) => topOf(list, row) + row.offsetHeight > 1);
  return [Number(first.textContent), Math.round(topOf(list, first)) + 0];
}

function expectAtEnd(list, id) {
  const last = rowsOf(list).at(-1);
  expect(Number(last.textContent)).to.equal(id);
  expect(topOf(list, last) + last.offsetHeight).to.be.closeTo(list.clientHeight, 1);
  expect(list.matches(':state(at-end)')).to.equal(true);
}

async function change(list, properties) {
  Object.assign(list, properties);
  await frames();
}

describe('<sconce-list>', () => {
  it('keeps a screenful of 100,000 rows, wherever it is scrolled', async () => {
    const list = await setUp(range(0, 100_000));
    expect(place(list)).to.deep.equal([0, 0]);
    await change(list, { scrollTop: list.scrollHeight / 2 });
    const [id] = place(list);
    expect(id).to.be.closeTo(50_000, 100);
    const row = rowsOf(list).find(({ textContent }) => Number(textContent) === id);
    expect([row.ariaPosInSet, row.ariaSetSize]).to.deep.equal([String(id + 1), '100000']);
    await expectAccessible(list);
    await change(list, { scrollTop: 1e9 });
    expectAtEnd(list, 99_999);
  });

  it('moves by exactly what is scrolled, upward through rows that it has not measured', async () => {
    const list = await setUp(range(0, 100_000));
    list.scrollToIndex(7000);
    await frames();
    expect(place(list)).to.deep.equal([7000, 0]);
    for (let step = 0; step < 12; step++) await change(list, { scrollTop: list.scrollTop - 150 });
    const [id, offset] = place(list);
    expect(range(id, 7000).reduce((sum, row) => sum + heightOf(row.id), offset)).to.be.closeTo(
      1800,
      2,
    );
  });

  it('keeps its place, and its rows, when items come or go above', async () => {
    const list = await setUp(range(0, 1000));
    await change(list, { scrollTop: 9013 });
    const before = place(list);
    const row = rowsOf(list).find(({ textContent }) => Number(textContent) === before[0]);
    for (const items of [
      range(-5000, 1000),
      range(before[0] - 2, 1000),
      range(0, before[0] + 20),
    ]) {
      await change(list, { items });
      expect([place(list), row.isConnected]).to.deep.equal([before, true]);
    }
    await change(list, { items: range(0, 30) });
    expectAtEnd(list, 29);
    await change(list, { items: [] });
    expect(rowsOf(list)).to.deep.equal([]);
    await expectAccessible(list);
    await change(list, { items: range(0, 1000) });
    expect(place(list)).to.deep.equal([0, 0]);
  });

  it('keeps its place when a row above grows, and when it is resized, hidden or moved', async () => {
    const list = await setUp(range(0, 1000));
    await change(list, { scrollTop: 9013 });
    const before = place(list);
    for (const act of [
      () => (rowsOf(list)[0].firstElementChild.style.height = '200px'),
      () => (list.style.height = '700px'),
      () => change(list, { hidden: true }).then(() => (list.hidden = false)),
      () => container().append(list),
    ]) {
      await act();
      await frames(3);
      expect(place(list)).to.deep.equal(before);
    }
  });

  it('sticks to the end until the user scrolls away, and again when they come back', async () => {
    const list = await setUp(range(0, 2), 'stick-to-end');
    await change(list, { items: range(0, 500) });
    expectAtEnd(list, 499);
    rowsOf(list).at(-1).firstElementChild.style.height = '250px';
    await frames();
    expectAtEnd(list, 499);
    await change(list, { scrollTop: list.scrollTop - 400 });
    const before = place(list);
    await change(list, { items: range(0, 600) });
    expect([place(list), list.matches(':state(at-end)')]).to.deep.equal([before, false]);
    await change(list, { scrollTop: 1e9 });
    await change(list, { items: range(0, 601) });
    expectAtEnd(list, 600);
  });

  it('scrolls by keys, says what is in view, and takes the focus from a row that goes', async () => {
    const list = await setUp(range(0, 1000));
    let start = 0;
    list.addEventListener('range-change', ({ detail }) => (start = detail.start));
    rowsOf(list)[0].firstElementChild.focus({ preventScroll: true });
    await change(list, { scrollTop: 5000 });
    expect([document.activeElement, start]).to.deep.equal([list, place(list)[0]]);
    const before = start;
    await press('End');
    expectAtEnd(list, 999);
    await press('Home');
    expect(place(list)).to.deep.equal([0, 0]);
    list.scrollToIndex(before);
    await press('PageDown');
    await becomes(() => start > before, true);
  });

  it('shows items from its attribute, as text', async () => {
    const list = await page(`<sconce-list items='["<b>a</b>", 2]'></sconce-list>`);
    expect(rowsOf(list).map(({ textContent }) => textContent.trim())).to.deep.equal([
      '<b>a</b>',
      '2',
    ]);
  });
});
