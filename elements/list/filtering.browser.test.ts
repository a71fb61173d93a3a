import { expect } from 'chai';
import { html } from 'sconce';
import 'sconce/elements/list';
import { captureErrors, captureWarnings, expectWarnings } from '../../test/support/dom.js';
import { served } from '../../test/support/serving.js';
import { becomes, expectAccessible, frames, page } from '../../test/support/using.js';

const orders = [
  { id: 1, who: { name: 'José Peña' }, city: 'Lima', paid: true, tags: ['new'], note: 'late' },
  { id: 2, who: { name: 'Åse Sørli' }, city: 'Oslo', paid: false, tags: ['new', 'big'] },
  { id: 30, who: { name: 'Jo Lima' }, city: 'Rome', paid: true, tags: [] },
];
const rowsOf = (list) => [...list.querySelectorAll('[role=listitem]')];

async function setUp(items, attributes = '', children = '') {
  const list = await page(`<sconce-list label="Rows" ${attributes}>${children}</sconce-list>`);
  list.items = items;
  await frames();
  return list;
}

async function idsWith(list, properties) {
  Object.assign(list, properties);
  await frames(1);
  expect(rowsOf(list).length).to.equal(list.shownItems.length);
  return list.shownItems.map(({ id }) => id);
}

describe('the search of <sconce-list>', () => {
  it('finds every word, in any field, and never across two fields', async () => {
    const list = await setUp(orders, 'lang="en"');
    for (const [search, ids] of [
      ['LIMA', [1, 30]],
      ['  lima   pena ', [1]],
      ['big sorli', [2]],
      ['30', [30]],
      ['penalima', []],
      ['name', []],
      ['.*', []],
      [' ', [1, 2, 30]],
      [null, [1, 2, 30]],
    ]) {
      expect(await idsWith(list, { search }), search).to.deep.equal(ids);
    }
  });

  it('looks only in what its template shows, unless `row` makes the rows', async () => {
    const row = '<template><b data-text="who.name" data-set-title="city"></b></template>';
    const list = await setUp(orders, '', row);
    expect(await idsWith(list, { search: 'lima' })).to.deep.equal([30]);
    expect(await idsWith(list, { row: ({ city }) => city })).to.deep.equal([1, 30]);
  });

  it("agrees with the collation of the page's language", async () => {
    const pairs = [
      ['Peña', 'pena'],
      ['Pen\u0303a', 'PEÑA'],
      ['Straße', 'STRASSE'],
      ['Łódź', 'lodz'],
      ['Sørli', 'sorli'],
      ['Œuvre', 'oeuvre'],
      ['Müller', 'muller'],
      ['Åre', 'are'],
      ['İzmir', 'izmir'],
      ['ΟΔΌΣ', 'οδοσ'],
      ['Ёлка', 'елка'],
      ['йод', 'иод'],
      ['トウキョウ', 'とうきょう'],
      ['Ｔｏｋｙｏ', 'tokyo'],
      ['مُحَمَّد', 'محمد'],
      ['कुल', 'कल'],
      ['각', '가'],
      ['co\u00adop', 'coop'],
    ];
    for (const lang of ['en', 'es', 'sv', 'tr', 'de']) {
      const list = await setUp([], `lang="${lang}" search="x"`);
      const { compare } = new Intl.Collator(lang, { sensitivity: 'base' });
      for (const [text, search] of pairs) {
        Object.assign(list, { items: [text], search });
        expect(list.shownItems.length === 1, `${lang} ${text}`).to.equal(!compare(text, search));
      }
    }
  });

  it('finds a capital I by the dotless letter, and by the dotted one except in Turkish', async () => {
    const found = [];
    for (const lang of ['en', 'tr']) {
      const list = await setUp(['ISPARTA'], `lang="${lang}" search="x"`);
      for (const search of ['ısparta', 'isparta']) {
        found.push(Object.assign(list, { search }).shownItems.length);
      }
    }
    expect(found).to.deep.equal([1, 1, 1, 0]);
  });

  it('takes typographic quotes, a bad language and items that refer to each other', async () => {
    const item = { id: 1, name: 'O’Neil–Day' };
    item.self = item;
    const list = await setUp([item, null], 'lang="not a language"');
    expect(await idsWith(list, { search: "o'neil-day" })).to.deep.equal([1]);
  });

  it('counts every index among the 100,000 items that are left', async () => {
    const items = Array.from({ length: 100_000 }, (_, id) => `${id % 2 ? 'Odd' : 'Évèn'} ${id}`);
    const list = await setUp(items, 'search="even"');
    let start;
    list.addEventListener('range-change', ({ detail }) => (start = detail.start));
    list.scrollToIndex(700);
    await becomes(() => start, 700);
    const row = list.querySelector('[aria-posinset="701"]');
    expect([row.textContent, row.ariaSetSize]).to.deep.equal(['Évèn 1400', '50000']);
    expect([list.shownItems[700], list.items.length]).to.deep.equal(['Évèn 1400', 100_000]);
  });
});

describe('the filter of <sconce-list>', () => {
  it('compares as text, takes any value of an array, and ignores empty values', async () => {
    const list = await setUp(orders, `filter='{"city": "Oslo"}'`);
    expect(await idsWith(list, {})).to.deep.equal([2]);
    for (const [filter, ids] of [
      [{ paid: 'true', city: ['Lima', 'Oslo'] }, [1]],
      [{ paid: false }, [2]],
      [{ id: '30' }, [30]],
      [{ id: 0 }, []],
      [{ 'who.name': 'Jo Lima' }, [30]],
      [{ city: 'Lim' }, []],
      [{ tags: 'new' }, [1, 2]],
      [{ note: 'undefined' }, []],
      [{ a: '', b: [], c: null, d: undefined, e: [''] }, [1, 2, 30]],
      [null, [1, 2, 30]],
    ]) {
      expect(await idsWith(list, { filter }), JSON.stringify(filter)).to.deep.equal(ids);
    }
    expect(await idsWith(list, { filter: { tags: 'new' }, search: 'lima' })).to.deep.equal([1]);
  });

  it('warns of a path that no item has, and reports a filter that is no plain object', async () => {
    const [warnings, errors] = [captureWarnings(), captureErrors()];
    const list = await setUp(orders);
    expect(await idsWith(list, { filter: { town: 'Lima' } })).to.deep.equal([]);
    expect(await idsWith(list, { filter: { who: { name: 'Jo' } } })).to.deep.equal([1, 2, 30]);
    expectWarnings(warnings, '"town"', '"who"');
    list.filter = new FormData();
    await frames();
    expect(errors[0].message).to.contain('filter must be a plain object');
    expect(await idsWith(list, { filter: { id: 2 } })).to.deep.equal([2]);
  });
});

describe('an empty <sconce-list>', () => {
  for (const role of ['', 'role="list"', 'role="feed"', 'role="region"']) {
    it(`shows and announces its empty-text ${role}`, async () => {
      const list = await setUp(['a'], `empty-text="Nothing" ${role}`);
      const state = () => [list.matches(':state(empty)'), list.innerText.trim()];
      expect(state()).to.deep.equal([false, 'a']);
      await expectAccessible(list);
      list.search = 'b';
      await becomes(state, [true, 'Nothing']);
      // A screen reader reads what is added to a live region that is there already.
      const status = list.querySelector('[role=status]');
      await becomes(() => status.firstElementChild?.textContent, 'Nothing');
      await expectAccessible(list);
      list.search = '';
      await becomes(state, [false, 'a']);
    });
  }

  it('is filtered on a server, and hydrates', async () => {
    const warnings = captureWarnings();
    let sent;
    const { lost } = await served(
      () => html`
        <sconce-list .items=${['Lima', 'Oslo']} search="osl"></sconce-list>
        <sconce-list .items=${orders} .filter=${{ city: 'Bern' }} empty-text="Nothing"></sconce-list>
      `,
      { tamper: (root) => (sent = [...root.children].map((list) => list.innerText.trim())) },
    );
    await Promise.resolve();
    expect([sent, lost(), warnings]).to.deep.equal([['Oslo', 'Nothing'], [], []]);
  });
});
