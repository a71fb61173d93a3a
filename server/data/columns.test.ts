import { column, database, model, query, sql } from 'sconce/data';
import * as v from 'valibot';
import { beforeEach, describe, expect, it } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const KEY = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const OTHER_KEY = 'b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
const optional = { optional: true };

const Sale = model(
  'sales',
  {
    buyer: column.reference(() => Buyer, optional),
    shop: column.reference(() => Shop, optional),
    token: column.uuid(optional),
    price: column.decimal(optional),
    day: column.date(optional),
    scan: column.bytes(optional),
    status: column.oneOf(['open', 'paid', "it's"], optional),
    meta: column.json(optional),
  },
  { access: 'public' },
);
const Buyer = model(
  'buyers',
  { friend: column.reference(() => Buyer, optional), born: column.date(optional) },
  { id: 'uuid', access: { read: true, create: ({ row }) => row.id !== OTHER_KEY } },
);
const Shop = model('shops', {}, { id: 'text', access: 'public' });
const Like = model(
  'likes',
  { user: column.text(), postId: column.integer(), code: column.text(optional) },
  { unique: [['user', 'postId'], ['code']], index: [['postId', 'id']] },
);
const Preset = model('presets', {
  token: column.uuid({ default: KEY.toUpperCase() }),
  price: column.decimal({ default: '1.50' }),
  day: column.date({ default: '2026-03-05' }),
  scan: column.bytes({ default: Uint8Array.of(0, 92) }),
  status: column.oneOf(['a', 'b'], { default: 'b' }),
});
const Note = model(
  'notes',
  { meta: column.json(optional) },
  { access: { read: ({ user }) => ({ meta: user ? { not: null } : { in: [user?.name] } }) } },
);
const idsOf = async (where, orderBy?) =>
  (await Sale.list({ where, orderBy })).map(({ id }) => id).join();

onBothDatabases(({ outside }) => {
  beforeEach(async () => void (await sql`truncate sales, buyers, shops, likes restart identity`));

  it('gives each kind of value back, in one spelling', async () => {
    const price = '-123456789012345678901234567890.123456789012345678900';
    const given = { token: KEY.toUpperCase(), price, day: '0001-01-01', status: "it's" };
    const row = await Sale.create({ ...given, scan: Buffer.from([0, 255]) });
    expect(row).toMatchObject({ ...given, token: KEY });
    expect(row.scan).toStrictEqual(Uint8Array.of(0, 255));
    expect([await Sale.fetch(1), await Sale.save(row)]).toStrictEqual([row, row]);
    expect([await Sale.list(), await Sale.select().execute()]).toStrictEqual([[row], [row]]);
  });

  it('has the same defaults in create and in SQL', async () => {
    const made = await Preset.create({});
    const [inserted] = await database().insertInto('presets').values({}).returningAll().execute();
    const scan = Uint8Array.of(0, 92);
    const expected = { token: KEY, price: '1.50', day: '2026-03-05', scan, status: 'b' };
    expect([made, inserted]).toMatchObject([expected, expected]);
  });

  it.each([
    ['token', ['', KEY.slice(1), `${KEY}\n`, 1], /such as 123e4567/],
    ['price', [1.5, '', '.', '1,5', ' 1', 'NaN', 'Infinity', '1e9999', '0x10'], /such as '?12.50/],
    ['price', [`0.${'1'.repeat(16_384)}`], /such as 12.50/],
    ['day', [new Date(), '2026-02-29', '2026-13-01', '0000-01-01', '2026-3-5'], /2026-03-05/],
    ['scan', ['00', [0], new ArrayBuffer(1), new Uint16Array(1)], /Uint8Array/],
    ['status', ['Open', '', 1], /one of "open", "paid", "it's"/],
    ['buyer', [1, 'a'], /UUID/],
    ['shop', [1], /text/],
  ])('refuses a bad %s, and says what it takes', async (name, values, message) => {
    for (const value of values) {
      await expect(Sale.create({ [name]: value })).rejects.toMatchObject({
        code: 'invalid',
        data: { fields: { [name]: expect.stringMatching(message) } },
      });
      await expect(Sale.list({ where: { [name]: { in: [value] } } })).rejects.toThrow(message);
    }
  });

  it.each([
    ['token', KEY.toUpperCase(), OTHER_KEY],
    ['price', '9.000000000000000000001', '10'],
    ['day', '0999-12-31', '2024-02-29'],
    ['scan', Uint8Array.of(), Uint8Array.of(34, 92)],
    ['status', 'open', 'paid'],
    ['meta', 9, 10],
    ['meta', 'a"', 'b'],
  ])('filters and orders by %s', async (name, low, high) => {
    for (const value of [high, low, null]) await Sale.create({ [name]: value });
    const tests = [low, null, { not: null }, { not: low }, { in: [low, high] }, { in: [] }];
    const ranges = [{ gt: low }, { gte: low, lt: high }, { lte: high }];
    const found = await Promise.all([...tests, ...ranges].map((test) => idsOf({ [name]: test })));
    expect(found).toEqual(['2', '3', '1,2', '1,3', '1,2', '', '1', '2', '1,2']);
    expect(await idsOf({}, name)).toBe('2,1,3');
  });

  it('tells a JSON value from a comparison', async () => {
    const values = [{ a: 1 }, {}, [1], { in: '9', not: 1 }, { gte: 1, lte: null }, { gt: 5 }, true];
    for (const meta of values) await Sale.create({ meta });
    await sql`insert into sales (meta) values ('null'), (null)`;
    for (const [at, meta] of values.entries()) {
      expect([await idsOf({ meta }), await idsOf({ meta: { in: [meta] } })]).toEqual([
        `${at + 1}`,
        `${at + 1}`,
      ]);
    }
    expect(await idsOf({ meta: null })).toBe('8,9');
    expect(await idsOf({ meta: { not: null } })).toBe('1,2,3,4,5,6,7');
    expect(await idsOf({ meta: { not: { a: 1 } }, id: { lt: 4 } })).toBe('2,3');
    expect(await idsOf({ meta: { gt: 0 } })).toBe('');
    expect(await idsOf({ meta: { gt: 5 }, id: 1 })).toBe('');
    for (const meta of [{ not: undefined }, { in: undefined }, { in: [null] }, { lt: {} }]) {
      await expect(idsOf({ meta })).rejects.toMatchObject({ code: 'invalid' });
    }
  });

  it('takes a comparison on JSON in a read rule', async () => {
    for (const meta of [null, { a: 1 }]) await Note.create({ meta });
    const { call } = await serveModule({ Note });
    expect((await call('Note.list', {}, { user: 'ada' })).value).toMatchObject([{ id: 2 }]);
    expect((await call('Note.list')).error.code).toBe('forbidden');
  });

  it('makes a uuid or text id, or takes one', async () => {
    const [buyer, shop] = [await Buyer.create({}), await Shop.create({})];
    expect(`${buyer.id} ${shop.id}`).toMatch(/^[\da-f-]{36} [\da-f-]{36}$/);
    const own = await Buyer.create({ id: KEY.toUpperCase(), friend: buyer.id });
    expect(await Buyer.fetch(KEY.toUpperCase())).toEqual({ id: KEY, friend: buyer.id, born: null });
    await Shop.create({ id: '__proto__' });
    await Sale.create({ buyer: own.id, shop: '__proto__' });
    const taken = { code: 'conflict', data: { fields: { id: 'Already taken.' } } };
    await expect(Buyer.create({ id: KEY })).rejects.toMatchObject(taken);
    await expect(Shop.create({ id: '__proto__' })).rejects.toMatchObject(taken);
    await expect(Shop.create({ id: '' })).rejects.toThrow('id: Must not be empty');
    await expect(Sale.create({ shop: 'none' })).rejects.toThrow('shop: Refers to no row');
    await expect(Buyer.delete(KEY)).rejects.toThrow('Other rows refer');
    await expect(Buyer.fetch(1)).rejects.toThrow('Must be a UUID');
    expect([await Shop.delete(shop.id), await Shop.fetch(shop.id)]).toEqual([true, undefined]);
  });

  it('shows an access rule the spelling that will be stored', async () => {
    const { call } = await serveModule({ Buyer });
    expect((await call('Buyer.create', { id: OTHER_KEY.toUpperCase() })).status).toBe(403);
    expect((await call('Buyer.create', { id: KEY.toUpperCase() })).status).toBe(200);
  });

  it('leads back to a row whose id no number can hold', async () => {
    await sql`insert into sales (id) overriding system value values (9007199254740993)`;
    const [{ id }] = await Sale.list();
    expect(await Sale.save({ id, price: '1' })).toMatchObject({ id: 9007199254740993n });
  });

  it('names each field of a repeated combination', async () => {
    await Like.create({ user: 'a', postId: 1, code: 'x' });
    const { id } = await Like.create({ user: 'a', postId: 2 });
    const fields = {
      user: 'Already taken together with postId.',
      postId: 'Already taken together with user.',
    };
    const conflict = { code: 'conflict', data: { fields } };
    await expect(Like.create({ user: 'a', postId: 1 })).rejects.toMatchObject(conflict);
    await expect(Like.save({ id, postId: 1 })).rejects.toMatchObject(conflict);
    await expect(Like.save({ id, code: 'x' })).rejects.toThrow('code: Already taken.');
  });

  it("gives a model's date as a string from every builder, and as a Date from sql", async () => {
    const day = '2026-03-05';
    await Buyer.create({ id: KEY, born: day });
    const all = database(Sale, Buyer);
    const sales = all.selectFrom('sales');
    const builders = [
      all.insertInto('sales').values({ day, buyer: KEY }).returning('day'),
      all.updateTable('sales as s').set({ day }).returningAll(),
      sales.selectAll(),
      all.selectFrom('sales as s').selectAll('s'),
      sales.innerJoin('buyers as b', 'b.id', 'buyer').select('b.born as day'),
      sales.select((eb) => eb.fn.max('day').as('day')),
      sales.select((eb) => eb.fn.coalesce('sales.day', eb.val(day)).as('day')),
      sales.select((eb) => eb.selectFrom('buyers').select('born').as('day')),
      sales.select('day').union(all.selectFrom('buyers').select('born as day')),
      all.selectFrom(sales.select('day as inner').as('s')).select('s.inner as day'),
      all
        .with('found', () => sales.select('day'))
        .selectFrom('found')
        .selectAll(),
    ];
    for (const builder of builders) expect(await builder.execute()).toMatchObject([{ day }]);
    const mixed = sales.select((eb) => [
      sql`day`.as('day'),
      eb.cast('day', 'timestamp').as('time'),
      eb.fn.agg('array_agg', ['day']).over().as('days'),
    ]);
    const time = new Date(day);
    expect(await mixed.execute()).toEqual([{ day: time, time, days: [day] }]);
    expect(await sql`select day from sales`).toEqual([{ day: time }]);
    const other = all.selectFrom(sql`(select day from sales)`.as('other')).selectAll();
    expect(await other.execute()).toEqual([{ day: time }]);
    await sql`update sales set day = 'infinity'`;
    expect(await all.deleteFrom('sales').returning('day').execute()).toEqual([{ day: 'infinity' }]);
  });

  it('keeps a column named __proto__ as a plain property', async () => {
    const [row] = await sql`select '{"a":1}'::jsonb as __proto__`;
    expect([Object.entries(row), row.a]).toEqual([[['__proto__', { a: 1 }]], undefined]);
  });

  it.each([
    ['token', KEY.toUpperCase(), KEY, OTHER_KEY],
    ['buyer', KEY.toUpperCase(), KEY, OTHER_KEY],
    ['shop', 'É "a"', 'É "a"', 'b'],
    ['price', '+01.50', '1.5000', '15'],
    ['price', '-0.00', '0', '1'],
    ['price', '1e2', '100.0', '1'],
    ['price', '-.10E-6', '-0.0000001', '1'],
    ['price', '100.', '1e2', '10'],
    ['day', '0099-03-05', '0099-03-05', '1999-03-05'],
    ['scan', Uint8Array.of(171, 0), '\\xAB00', '\\xAB'],
    ['status', 'paid', 'paid', 'open'],
  ])('wakes a watch of %s = %s for its own rows alone', async (name, value, stored, other) => {
    await sql`insert into buyers (id) values (${KEY}), (${OTHER_KEY})`;
    await sql`insert into shops (id) values ('É "a"'), ('b')`;
    let runs = 0;
    const open = (run) =>
      query({ input: v.any(), access: 'public', run: (input) => (runs++, run(input)) });
    const listed = open((input) => Sale.list({ where: { [name]: input } }));
    const built = open((input) => Sale.select().where(name, '=', input));
    const page = await (await serveModule({ listed, built })).connect();
    const watches = [page.watch('listed', value), page.watch('built', value)];
    await page.sync();
    const before = runs;
    await outside(`insert into sales (${name}) values ('${other}')`);
    await page.sync();
    expect(runs).toBe(before);
    await outside(`insert into sales (${name}) values ('${stored}')`);
    await eventually(() => watches.map((watch) => watch.value.length)).toEqual([1, 1]);
  });

  it('wakes a watch of an id, or of a spelling that only PostgreSQL reads', async () => {
    const loose = query({
      access: 'public',
      run: () => Buyer.select().where('id', '=', KEY.replaceAll('-', '')),
    });
    const page = await (await serveModule({ Buyer, Shop, loose })).connect();
    const watches = [
      page.watch('Buyer.fetch', KEY.toUpperCase()),
      page.watch('Shop.fetch', 'a'),
      page.watch('loose'),
    ];
    await page.sync();
    await outside(`insert into buyers (id) values ('${KEY}')`);
    await outside("insert into shops (id) values ('a')");
    await eventually(() => watches.flatMap(({ value }) => value).map((row) => row?.id)).toEqual([
      KEY,
      'a',
      KEY,
    ]);
  });
});

describe('a declaration', () => {
  const text = column.text();
  const many = Array.from({ length: 33 }, () => 'b');
  it.each([
    [() => column.oneOf([]), /one or more strings/],
    [() => column.oneOf('a', 'b'), /one or more strings/],
    [() => column.oneOf(['a', 'a']), /"a" twice/],
    [() => model('a', { b: column.oneOf(['x'], { default: 'y' }) }), /default of a.b/],
    [() => model('a', { b: column.date({ default: 'now' }) }), /default of a.b/],
    [() => model('a', {}, { id: 'serial' }), /'uuid' or 'text'/],
    [() => model('a', { b: text }, { unique: ['b', 'id'] }), /list of lists/],
    [() => model('a', { b: text }, { unique: [[]] }), /1 to 32/],
    [() => model('a', { b: text }, { index: [many] }), /1 to 32/],
    [() => model('a', { b: text }, { index: [['b', 'c']] }), /"c", which is not a column/],
    [() => model('a', { b: text }, { index: [['b', 'b']] }), /"b" twice/],
    [() => model('a', {}, { existing: 'yes' }), /true or false/],
    [() => model('a', {}, { existing: true, renamedFrom: 'b' }), /never alters/],
    [() => model('a', { b: column.text({ renamedFrom: 'c' }) }, { existing: true }), /a.b has/],
    [() => model('auth.users', {}, { existing: true }), /\?schema=/],
  ])('is refused with its cause: %s', (declare, message) => expect(declare).toThrow(message));
});
