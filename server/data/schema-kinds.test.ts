import { column, model, sql } from 'sconce/data';
import { beforeEach, expect, it } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { deploy, refusalOf } from '../../test/support/deploys.js';

const { text, integer, number, decimal, date, timestamp, uuid, bytes, oneOf, reference } = column;
const UUID = '0b0e8a52-5d0f-4c57-9c0e-6f1f3f1d2a77';
let [count, name] = [0, ''];
const items = (columns, options?) => () => ({ Item: model(name, columns, options) });
const become = async (columns, options?) => (await deploy(items(columns, options))).Item;

onBothDatabases(({ outside }) => {
  beforeEach(() => void (name = `items${++count}`));

  const indexes = () =>
    sql`select indexrelid as id, regexp_replace(pg_get_indexdef(indexrelid), 'INDEX .*[(]', '(') as text
      from pg_index where indrelid = ${name}::regclass and not indisprimary order by 2`;

  it('adds each new kind of column to a table with rows', async () => {
    await (await become({})).create({});
    const values = {
      a: UUID,
      b: '1.50',
      c: '2026-03-05',
      d: new Uint8Array([0, 92, 255]),
      e: "it's",
    };
    const Item = await become({
      a: uuid({ default: values.a }),
      b: decimal({ default: values.b }),
      c: date({ default: values.c }),
      d: bytes({ default: values.d }),
      e: oneOf(["it's", '\\'], { default: values.e }),
    });
    await outside(`insert into ${name} default values`);
    expect(await Item.list()).toEqual([
      { id: 1, ...values },
      { id: 2, ...values },
    ]);
  });

  it('converts to and from the new kinds only if every value survives', async () => {
    const noon = new Date('2026-03-05T12:00:00Z');
    const row = { a: UUID, b: 0.1, c: '2026-03-05', d: noon };
    await (await become({ a: text(), b: number(), c: date(), d: timestamp() })).create(row);
    const columns = { a: uuid(), b: decimal(), c: timestamp(), d: timestamp() };
    const Item = await become(columns);
    expect(await Item.list()).toEqual([
      { id: 1, a: UUID, b: '0.1', c: new Date('2026-03-05'), d: noon },
    ]);
    await Item.save({ id: 1, b: '0.12345678901234567890123' });
    expect(await refusalOf(items({ ...columns, b: number(), d: date() }))).toMatch(
      /\.b is numeric in the database, and not all[^]*\.d is timestamp/,
    );
  });

  it("keeps SQL to a oneOf's values, and follows them as they change", async () => {
    await (await become({ state: text() })).create({ state: 'draft' });
    expect(await refusalOf(items({ state: oneOf(['live']) }))).toContain(
      'has another value in 1 row',
    );
    await become({ state: oneOf(['draft', 'live']) });
    const insert = (column, value) =>
      outside(`insert into ${name} (${column}) values ('${value}')`);
    await expect(insert('state', 'gone')).rejects.toThrow();
    await become({ stage: oneOf(['draft', 'live', 'gone'], { renamedFrom: 'state' }) });
    await insert('stage', 'gone');
    expect(await refusalOf(items({ stage: oneOf(['draft']) }))).toContain('may now be only draft');
    const Item = await become({ stage: text() });
    await insert('stage', 'anything');
    expect((await Item.list()).map(({ stage }) => stage)).toEqual(['draft', 'gone', 'anything']);
  });

  it('makes, keeps and drops indexes over several columns', async () => {
    const options = (a) => ({ unique: [[a, 'b']], index: [['b', a, 'id']] });
    await become({ a: text({ index: true }), b: integer() }, options('a'));
    const made = await indexes();
    expect(made.map((one) => one.text)).toEqual([
      'CREATE (a)',
      'CREATE (b, a, id)',
      'CREATE UNIQUE (a, b)',
    ]);
    await become({ z: text({ index: true, renamedFrom: 'a' }), b: integer() }, options('z'));
    const ids = (list) => new Set(list.map(({ id }) => id));
    expect(ids(await indexes())).toEqual(ids(made));
    await outside(`create index theirs_${name} on ${name} (b, z)`);
    await become({ z: text(), b: integer() }, { index: [['z', 'b']] });
    expect((await indexes()).map((one) => one.text)).toEqual(['CREATE (b, z)', 'CREATE (z, b)']);
  });

  it('refuses a unique set of columns whose values repeat, but not for nulls', async () => {
    const columns = { a: text(), b: integer({ optional: true }) };
    const Item = await become(columns);
    for (const b of [1, 2, null, null]) await Item.create({ a: 'x', b });
    await become(columns, { unique: [['a', 'b']] });
    expect(
      await refusalOf(items({ ...columns, c: text({ default: '' }) }, { unique: [['a', 'c']] })),
    ).toContain('is now unique by a and c, but would repeat those values in 3 rows');
  });

  it('changes the type of an id, and of the references to it, only if every id survives', async () => {
    const family = (id) => () => {
      const Parent = model(name, { best: reference(() => Parent, { optional: true }) }, { id });
      return { Parent, Child: model(`${name}_children`, { parent: reference(() => Parent) }) };
    };
    await deploy(family('uuid'));
    const counted = await deploy(family(undefined));
    await counted.Child.create({ parent: (await counted.Parent.create({})).id });
    await counted.Parent.save({ id: 1, best: 1 });
    expect(await refusalOf(family('uuid'))).toContain(
      '.id is bigint in the database, and not all of its values can become uuid',
    );

    const named = await deploy(family('text'));
    expect(await named.Parent.list()).toEqual([{ id: '1', best: '1' }]);
    expect(await named.Child.list()).toEqual([{ id: 1, parent: '1' }]);
    await expect(named.Child.create({ parent: '2' })).rejects.toThrow('Refers to no row');
    await named.Parent.create({ id: '40' });
    expect((await (await deploy(family(undefined))).Parent.create({})).id).toBe(41);
  });
});
