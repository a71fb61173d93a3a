import { column, model, sql } from 'sconce/data';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const optional = { optional: true };
const TABLES = `
create type mood as enum ('sad', 'fine');
create domain positive as integer check (value > 0);
create table "Order Items" (
  id serial primary key, "Unit Price" numeric(5, 2) not null default 1, _code varchar(3) not null,
  größe smallint not null, mood mood default 'fine', count positive, data json, day date default '2026-03-05',
  made timestamp not null default '2026-01-02 03:04:05.006789', double integer generated always as (größe * 2) stored,
  email text, unique (_code, größe)
);
create unique index on "Order Items" (lower(email));
create table accounts (id integer generated always as identity primary key, role text not null default 'admin', owner text);
create table keys (id uuid primary key, uses bigint);
create view shown as select id, owner from accounts`;

let models;
/** A model is checked against its table at the next statement, so the tables must be there first. */
const declare = () => ({
  Item: model(
    'Order Items',
    {
      'Unit Price': column.decimal(),
      _code: column.text(),
      größe: column.integer(),
      mood: column.text(optional),
      count: column.integer(optional),
      data: column.json(optional),
      day: column.date(optional),
      made: column.timestamp(),
      double: column.integer(optional),
      email: column.text(optional),
    },
    { existing: true, access: 'public' },
  ),
  Account: model(
    'accounts',
    { role: column.text(), owner: column.text(optional) },
    {
      existing: true,
      access: { create: ({ row, user }) => row.role !== 'admin' && row.owner === user?.name },
    },
  ),
  Key: model('keys', { uses: column.integer(optional) }, { existing: true, id: 'uuid' }),
  Shown: model('shown', { owner: column.text() }, { existing: true }),
});

onBothDatabases(({ outside }) => {
  let Item, Account, Key, Shown;
  const createItem = (fields?) => Item.create({ _code: 'a', größe: 1, ...fields });
  const countOf = async (where) => (await Item.list({ where })).length;

  beforeAll(async () => {
    for (const statement of TABLES.split(';')) await outside(statement);
    ({ Item, Account, Key, Shown } = models ??= declare());
  });
  beforeEach(async () => void (await sql`truncate "Order Items", accounts restart identity`));

  it("applies the table's own defaults, under the names that it has", async () => {
    const row = await createItem({ data: { a: 1 } });
    expect(row).toMatchObject({
      id: 1,
      'Unit Price': '1.00',
      mood: 'fine',
      day: '2026-03-05',
      double: 2,
    });
    expect(await Item.select().execute()).toEqual([row]);
    expect(await createItem({ größe: 2, mood: null })).toMatchObject({ mood: null });
    expect(await Account.create({})).toEqual({ id: 1, role: 'admin', owner: null });
  });

  it('makes an id where the table does not', async () => {
    const { id } = await Key.create({});
    expect(await Key.fetch(id)).toEqual({ id, uses: null });
    await expect(Key.create({ id })).rejects.toThrow('id: Already taken.');
  });

  it('takes all that a bigint holds for an integer column', async () => {
    const row = await Key.create({ uses: 2 ** 40 });
    expect(await Key.list({ where: { uses: 2 ** 40 } })).toEqual([row]);
    await expect(createItem({ count: 2 ** 40 })).rejects.toThrow('count: Must be within');
  });

  it('writes through a view, and insists on what the model requires', async () => {
    expect(await Shown.create({ owner: 'a' })).toEqual({ id: 1, owner: 'a' });
    await expect(Shown.create({})).rejects.toThrow('owner: Required.');
    expect(await Shown.list()).toHaveLength(1);
  });

  it.each([
    [
      { _code: undefined, größe: undefined },
      { _code: 'Required.', größe: 'Required.' },
    ],
    [{ _code: 'abcd' }, { _code: 'Must be at most 3 characters long.' }],
    [{ größe: 40_000 }, { größe: 'Must be within ±32,767.' }],
    [{ 'Unit Price': '-999.995' }, { 'Unit Price': 'Must be within ±999.99.' }],
    [{ mood: 'glad', 'Unit Price': '999.990' }, { mood: 'Must be one of "sad", "fine".' }],
    [{ 'Unit Price': '1.239' }, { 'Unit Price': 'Must have at most 2 decimal places.' }],
    [
      { 'Unit Price': '-1e-3', _code: 'abcd' },
      {
        'Unit Price': 'Must have at most 2 decimal places.',
        _code: 'Must be at most 3 characters long.',
      },
    ],
    [{ count: 0 }, { count: 'Is not allowed.' }],
    [{ double: 1 }, { double: 'Is given by the database.' }],
  ])('names the field that its real type refuses: %j', async (given, fields) => {
    const { code, data } = await createItem(given).catch((error) => error);
    expect([code, data]).toEqual(['invalid', { fields }]);
  });

  it("names the fields of the table's own unique indexes", async () => {
    await createItem({ email: 'a@b' });
    await expect(createItem()).rejects.toThrow('_code: Already taken together with größe.');
    await expect(createItem({ größe: 2, email: 'A@b' })).rejects.toThrow('email: Already taken.');
  });

  it('filters by json, and by numbers that a narrow column lacks', async () => {
    await createItem({ data: { a: 1, b: 2 } });
    expect(
      await countOf({ data: { b: 2, a: 1 }, größe: { lt: 1e9, not: 1e9, in: [1, 1e9] } }),
    ).toBe(1);
    expect(await Item.list({ where: { data: { not: null } }, orderBy: 'data' })).toHaveLength(1);
    expect([await Item.fetch(2 ** 40), await Item.delete(2 ** 40)]).toEqual([undefined, false]);
  });

  it('compares a time with microseconds as the Date that it is read as', async () => {
    const { made } = await createItem();
    expect(made).toEqual(new Date('2026-01-02T03:04:05.006Z'));
    const tests = [
      made,
      { in: [made] },
      { gte: made },
      { lte: made },
      { gt: made },
      { lt: made },
      { not: made },
    ];
    expect(await Promise.all(tests.map((test) => countOf({ made: test })))).toEqual([
      1, 1, 1, 1, 0, 0, 0,
    ]);
  });

  it("judges a new row with the table's defaults in it", async () => {
    const { call } = await serveModule({ Account });
    const statusOf = async (fields, headers?) =>
      (await call('Account.create', fields, headers)).status;
    expect(await statusOf({ owner: 'ada' }, { user: 'ada' })).toBe(403);
    expect(await statusOf({ role: 'guest' })).toBe(403);
    expect(await statusOf({ role: 'guest', owner: 'ada' }, { user: 'ada' })).toBe(200);
    expect(await Account.list()).toHaveLength(1);
  });

  it('says how to move a sequence that is behind', async () => {
    await sql`insert into "Order Items" (id, _code, größe) values (1, 'z', 1)`;
    const error = await createItem().catch((thrown) => thrown);
    expect(error.name).not.toBe('CallError');
    await outside(/`(select setval.*?)`/.exec(error.message)[1]);
    expect(await createItem()).toMatchObject({ id: 2 });
  });

  it('is watched under those names', async () => {
    const page = await (await serveModule({ Item })).connect();
    const watch = page.watch('Item.list', { where: { 'Unit Price': '1', größe: 1, mood: 'fine' } });
    await page.sync();
    await createItem();
    await eventually(() => watch.value).toHaveLength(1);
  });
});
