import { expect } from 'chai';
import { html } from 'sconce';
import 'sconce/elements/list';
import { frames, page } from '../../test/support/using.js';

const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
const heightOf = (id) => 20 + ((Math.abs(id) * 37) % 90);
const row = (id) => html`<div style="height: ${heightOf(id)}px">${id}</div>`;
const all = range(0, 1000);
const shuffled = (items) => items.toSorted((a, b) => Math.sin(a * 12.9) - Math.sin(b * 12.9));
const moved = (id, to) => all.toSpliced(id, 1).toSpliced(to, 0, id);

async function change(list, properties) {
  Object.assign(list, properties);
  await frames();
  return list;
}

async function setUp(attributes = '', items = all) {
  const list = await page(`<sconce-list style="height: 300px" ${attributes}></sconce-list>`);
  return change(list, { items, row });
}

/** The first item in view, and where its row is. */
function place(list) {
  const { top } = list.getBoundingClientRect();
  const first = [...list.querySelectorAll('[role=listitem]')].find(
    (one) => one.getBoundingClientRect().bottom > top + 1,
  );
  return [Number(first.textContent), Math.round(first.getBoundingClientRect().top - top) + 0];
}

const isAtEnd = (list) => list.matches(':state(at-end)');

describe('a new order in <sconce-list>', () => {
  const orders = {
    'a reversal': () => all.toReversed(),
    'a shuffle': () => shuffled(all),
    'a stable sort into two groups': () => all.toSorted((a, b) => (b % 2) - (a % 2)),
    'a rotation': () => [...range(700, 1000), ...range(0, 700)],
    'a sort with additions and removals': () => shuffled(range(-50, 1000).filter((id) => id % 21)),
    'a sort that removes the rows in view': (first) =>
      [...all.filter((id) => Math.abs(id - first) > 20), ...range(-41, 0)].slice(0, 1000).reverse(),
    'the first row in view moving far away': (first) => moved(first, (first + 500) % 1000),
    'the second row in view moving far away': (first) => moved(first + 1, (first + 500) % 1000),
  };
  for (const [name, order] of Object.entries(orders)) {
    it(`keeps the scroll position through ${name}`, async () => {
      for (const scrollTop of [0, 130, 20_013]) {
        const list = await change(await setUp(), { scrollTop });
        const before = list.scrollTop;
        await change(list, { items: order(place(list)[0]) });
        expect(list.scrollTop).to.be.closeTo(before, 1);
        expect(place(list)[1]).to.be.at.most(0);
        list.remove();
      }
      const list = await change(await setUp(), { scrollTop: 1e9 });
      await change(list, { items: order(place(list)[0]) });
      expect(isAtEnd(list)).to.equal(true);
    });
  }

  it('holds its place by a row again afterwards', async () => {
    const list = await change(await setUp(), { scrollTop: 9013 });
    const before = place(await change(list, { items: all.toReversed() }));
    list.querySelector('[role=listitem] div').style.height = '200px';
    await frames(3);
    expect(place(list)).to.deep.equal(before);
  });

  it('keeps the place when items come and go above, while others change places out of view', async () => {
    const list = await change(await setUp(), { scrollTop: 20_013 });
    const before = place(list);
    const above = shuffled([...range(-90, 0), ...range(30, 200)]);
    await change(list, { items: [...above, ...range(200, 800), ...shuffled(range(800, 900))] });
    expect(place(list)).to.deep.equal(before);
  });

  it('shows the next item that is left when a filter takes all that were in view', async () => {
    const list = await setUp();
    list.scrollToIndex(310);
    await frames();
    await change(list, { items: all.filter((id) => id % 50 === 0) });
    expect(place(list)).to.deep.equal([350, 0]);
  });
});

describe('stick-to-start', () => {
  it('is needed for a list to stay at its top', async () => {
    const list = await change(await setUp(), { items: range(-50, 1000) });
    expect(place(list)).to.deep.equal([0, 0]);
  });

  it('stays at the top until the user scrolls away, and again when they come back', async () => {
    const list = await setUp('stick-to-start');
    expect(place(await change(list, { items: range(-50, 1000) }))).to.deep.equal([-50, 0]);
    expect(place(await change(list, { search: '77' }))).to.deep.equal([77, 0]);
    expect(place(await change(list, { search: '' }))).to.deep.equal([-50, 0]);
    const before = place(await change(list, { scrollTop: 15 }));
    expect(place(await change(list, { items: range(-90, 1000) }))).to.deep.equal(before);
    await change(list, { scrollTop: 0 });
    expect(place(await change(list, { items: range(-99, 1000) }))).to.deep.equal([-99, 0]);
  });

  it('with stick-to-end, starts at the end and stays at the end that the user last went to', async () => {
    const list = await setUp('stick-to-start stick-to-end', [0]);
    const changes = [all, [5], range(-9, 1009), [], range(-20, 1020)];
    for (const items of changes) {
      expect(isAtEnd(await change(list, { items }))).to.equal(true);
    }
    await change(list, { scrollTop: 0 });
    for (const items of changes) {
      expect((await change(list, { items })).scrollTop).to.equal(0);
    }
  });
});
