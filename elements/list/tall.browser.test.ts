import { expect } from 'chai';
import { html } from 'sconce';
import 'sconce/elements/list';
import { becomes, frames, page, press } from '../../test/support/using.js';

const HEIGHT = 48;
const VIEW = 300;
const numbers = (count, from = 0) => new Array(count).fill(0).map((_, at) => from + at);

async function setUp(items, { attributes = '', zoom = 1, heightOf = () => HEIGHT } = {}) {
  const around = await page(
    `<div style="zoom: ${zoom}"><sconce-list style="height: ${VIEW}px" ${attributes}></sconce-list></div>`,
  );
  const list = around.firstElementChild;
  list.addEventListener('range-change', ({ detail }) => (list.told = detail));
  return change(list, {
    items,
    row: (id) => html`<div style="height: ${heightOf(id)}px">${id}</div>`,
  });
}

async function change(list, properties) {
  Object.assign(list, properties);
  await frames();
  return list;
}

/** The rows in view, once it is certain that they fill it and that `range-change` has named them. */
function inView(list) {
  const view = list.getBoundingClientRect();
  const scale = view.height / VIEW;
  const rows = [...list.querySelectorAll('[role=listitem]')]
    .map((row) => {
      const { top, bottom } = row.getBoundingClientRect();
      const [id, index] = [Number(row.textContent), row.ariaPosInSet - 1];
      return { id, index, top: (top - view.top) / scale, bottom: (bottom - view.top) / scale };
    })
    .filter(({ top, bottom }) => bottom > 2 && top < VIEW - 2);
  expect(rows[0].top).to.be.at.most(2);
  expect(rows.at(-1).bottom).to.be.at.least(VIEW - 2);
  expect(rows[0].index - list.told.start).to.be.within(0, 1);
  expect(list.told.end - rows.at(-1).index).to.be.within(1, 2);
  return rows;
}

/** How far down the rows the view is, if all have the same height. */
function position(list) {
  const [{ id, top }] = inView(list);
  return id * HEIGHT - top;
}

function expectAtEnd(list) {
  const { id, bottom } = inView(list).at(-1);
  expect([id, list.told.end]).to.deep.equal([list.items.at(-1), list.items.length]);
  expect(bottom).to.be.closeTo(VIEW, 2);
  expect(list.matches(':state(at-end)')).to.equal(true);
}

async function goTo(list, index) {
  list.scrollToIndex(index);
  await frames();
}

describe('<sconce-list> with rows that are taller than an element may be', function () {
  this.timeout(60_000);

  for (const [count, zoom] of [
    [1_000_000, 1],
    [10_000_000, 1],
    [1_000_000, 3],
    [1_000_000, 0.5],
    [1000, 1.25],
  ]) {
    it(`reaches each of ${count} rows at a zoom of ${zoom}`, async () => {
      const list = await setUp(numbers(count), { zoom, attributes: 'stick-to-end' });
      expectAtEnd(list);
      for (const index of [0, 1, count * 0.7 + 1, count * 0.7 + 2, count - 700, count - 7]) {
        await goTo(list, index);
        expect(position(list)).to.be.closeTo(index * HEIGHT, 0.5 + Math.max(1, 1 / zoom));
      }
      for (const share of [0.25, 0.5, 0.9]) {
        await change(list, { scrollTop: list.scrollHeight * share });
        expect(position(list) / (count * HEIGHT)).to.be.closeTo(share, 0.01);
      }
      expectAtEnd(await change(list, { scrollTop: list.scrollHeight }));
      expect(position(await change(list, { scrollTop: 0 }))).to.be.closeTo(0, 0.5);
      list.focus({ preventScroll: true });
      await press('End');
      await frames();
      expectAtEnd(list);
    });
  }

  it('moves by just what is scrolled, all the way to either end', async () => {
    const list = await setUp(numbers(1_000_000));
    const last = 1_000_000 * HEIGHT - VIEW;
    for (const [index, step] of [
      [500_000, 37],
      [500_000, -9000],
      [2000, -4000],
      [998_000, 4000],
    ]) {
      await goTo(list, index);
      for (let count = 0; count < 26; count++) {
        const wanted = Math.max(0, Math.min(last, position(list) + step));
        await change(list, { scrollTop: list.scrollTop + step });
        expect(position(list)).to.be.closeTo(wanted, 2);
      }
      expect(list.scrollTop / list.scrollHeight).to.be.closeTo(position(list) / last, 0.01);
    }
    expectAtEnd(list);
  });

  it('moves by a key as far as a plain scroller does', async () => {
    const list = await setUp(numbers(1_000_000));
    const plain = await page(
      `<div tabindex="0" style="height: ${VIEW}px; overflow-y: scroll"><div style="height: 9000px"></div></div>`,
    );
    await goTo(list, 800_000);
    for (const key of ['ArrowDown', 'PageDown', 'ArrowUp']) {
      const before = plain.scrollTop;
      plain.focus({ preventScroll: true });
      await press(key);
      await becomes(() => plain.scrollTop !== before, true);
      for (let last; last !== plain.scrollTop; await frames(8)) last = plain.scrollTop;
      list.focus({ preventScroll: true });
      await press(key);
      await becomes(() => Math.abs(position(list) - 800_000 * HEIGHT - plain.scrollTop) <= 3, true);
    }
  });

  it('keeps its place among rows of differing heights, and its scroll position in a new order', async () => {
    const heightOf = (id) => 20 + ((Math.abs(id) * 37) % 90);
    const list = await setUp(numbers(1_000_000), { heightOf });
    const expectAt = (id) => {
      expect(inView(list)[0].id).to.equal(id);
      expect(inView(list)[0].top).to.be.closeTo(0, 1.5);
    };
    await goTo(list, 900_000);
    for (const items of [
      numbers(1_200_000, -200_000),
      numbers(1000, 899_500),
      numbers(1_000_000),
    ]) {
      await change(list, { items });
      expectAt(900_000);
    }
    list.parentNode.append(list);
    await frames(3);
    expectAt(900_000);
    const before = list.scrollTop;
    await change(list, { items: list.items.toReversed() });
    expect(list.scrollTop).to.be.closeTo(before, 1);
    expect(inView(list)[0].index).to.be.closeTo(900_000, 20);
    expectAtEnd(await change(list, { scrollTop: list.scrollHeight }));
  });

  for (const count of [1000, 1_000_000]) {
    it(`keeps its place among ${count} rows when the zoom changes`, async () => {
      const list = await setUp(numbers(count));
      await goTo(list, count * 0.9);
      for (const zoom of [3, 0.5, 1]) {
        list.parentNode.style.zoom = zoom;
        await frames(3);
        expect(position(list)).to.be.closeTo(count * 0.9 * HEIGHT, 2);
      }
      list.parentNode.style.zoom = 2;
      await frames(3);
      expectAtEnd(await change(list, { scrollTop: list.scrollHeight }));
    });
  }
});
