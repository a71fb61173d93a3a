import { column, model, sql } from 'sconce/data';
import { beforeEach, expect, it, vi } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';

// As in the development server, with an edit before each declaration.
let edits = 0;
globalThis[Symbol.for('sconce.hot')] = {
  get edits() {
    return ++edits;
  },
};
const { text, integer, number, boolean, timestamp, reference } = column;

let [count, name, current] = [0, '', []];
// Each test leaves a table without a model, which the next is warned of.
const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});

onBothDatabases(({ outside }) => {
  beforeEach(() => void (name = `items_${++count}`));

  async function become(...declaration) {
    const Item = model(name, ...declaration);
    await Item.list();
    current = declaration;
    return Item;
  }
  /** The message, once it is certain that the old model still works as it did. */
  async function refusal(...declaration) {
    const before = await model(name, ...current).list();
    const error = await model(name, ...declaration)
      .list()
      .then(
        () => new Error('It was applied.'),
        (cause) => cause,
      );
    expect(await model(name, ...current).list()).toEqual(before);
    expect(error.message).toContain('Nothing was changed.');
    return error.message;
  }
  const indexes = async () =>
    (
      await sql`select indexdef from pg_indexes where tablename = ${name} and indexname like 'sconce%'`
    ).map(({ indexdef }) => indexdef.replace(/INDEX .*\(/, '('));

  it('adds columns, and fills the rows that are there', async () => {
    await (await become({ a: text() })).create({ a: 'x' });
    const Item = await become({
      a: text(),
      b: text({ default: "it's \\" }),
      c: integer({ optional: true }),
      d: integer({ default: () => 7 }),
      e: timestamp({ default: 'now' }),
    });
    expect(await Item.list()).toEqual([
      { id: 1, a: 'x', b: "it's \\", c: null, d: 7, e: expect.any(Date) },
    ]);
  });

  it("follows indexes and defaults, and leaves others' indexes alone", async () => {
    await become({ a: text({ index: true }), b: boolean({ default: false }) });
    expect(await indexes()).toEqual(['CREATE (a)']);
    await outside(`create index mine_${name} on ${name} (b)`);
    const Item = await become({ a: text({ unique: true }), b: boolean({ default: true }) });
    expect(await indexes()).toEqual(['CREATE UNIQUE (a)']);
    await outside(`insert into ${name} (a) values ('x')`);
    expect((await Item.fetch(1)).b).toBe(true);
    await become({ a: text(), b: boolean() });
    expect(await indexes()).toEqual([]);
    await outside(`drop index mine_${name}`);
  });

  it('renames a column with its values and its index, once', async () => {
    await (await become({ body: text({ unique: true }) })).create({ body: 'x' });
    await become({ words: text({ unique: true, renamedFrom: 'body' }) });
    const Item = await become({
      words: text({ unique: true, renamedFrom: 'body' }),
      body: text({ optional: true, index: true }),
    });
    expect(await Item.list()).toEqual([{ id: 1, words: 'x', body: null }]);
    expect((await indexes()).sort()).toEqual(['CREATE (body)', 'CREATE UNIQUE (words)']);
  });

  it('refuses to lose a column, and then applies none of the safe changes either', async () => {
    await (await become({ body: text() })).create({ body: 'x' });
    expect(await refusal({ words: text({ optional: true }) })).toContain(
      `${name}.body is in the database but not in the model, and holds 1 value.\n` +
        `To keep them, add \`renamedFrom: 'body'\` to the new column. To drop them, run \`sconce db push --drop ${name}.body\`.`,
    );
    await expect(outside(`select words from ${name}`)).rejects.toThrow('does not exist');
  });

  it('keeps an empty column that has left the model, out of the way', async () => {
    await become({ a: text(), old: text({ default: 'x' }) });
    expect(await (await become({ a: text() })).create({ a: 'y' })).toEqual({ id: 1, a: 'y' });
    const Item = await become({ a: text(), old: integer({ default: 3 }) });
    expect(await Item.list()).toEqual([{ id: 1, a: 'y', old: 3 }]);
  });

  it('changes a type only if every value survives', async () => {
    await (
      await become({ a: integer({ default: 1 }), b: text(), c: number(), d: text() })
    ).create({ a: 5, b: '12', c: 1.5, d: '007' });
    const Item = await become({
      a: number({ default: 1.5 }),
      b: integer(),
      c: number(),
      d: text(),
    });
    expect(await Item.list()).toEqual([{ id: 1, a: 5, b: 12, c: 1.5, d: '007' }]);
    const message = await refusal({ a: number(), b: integer(), c: integer(), d: integer() });
    expect(message).toMatch(/\.c is double precision in the database, and not all[^]*\.d is text/);
  });

  it('refuses a rule that the rows do not keep', async () => {
    const columns = { a: text(), b: integer({ optional: true }) };
    const Item = await become(columns);
    await Item.create({ a: 'x', b: 9 });
    await Item.create({ a: 'x' });
    expect(await refusal({ ...columns, c: text() })).toContain(
      'is new and required, and 2 rows would have no value',
    );
    expect(await refusal({ ...columns, a: text({ unique: true }) })).toContain(
      'would repeat a value in 1 row',
    );
    expect(await refusal({ ...columns, c: text({ unique: true, default: '' }) })).toContain(
      'would repeat',
    );
    expect(await refusal({ ...columns, b: integer({ default: 0 }) })).toContain('is null in 1 row');
    expect(await refusal({ ...columns, b: reference(() => Item, { optional: true }) })).toContain(
      'no such id for 1 row',
    );
  });

  it('does not give many rows one random default', async () => {
    const Item = await become({});
    await Promise.all([Item.create({}), Item.create({})]);
    expect(await refusal({ token: text({ default: () => crypto.randomUUID() }) })).toContain(
      'differs each time',
    );
  });

  it('warns once of a model that seems renamed without renamedFrom', async () => {
    const old = name;
    await (await become({})).create({});
    name = `${old}_new`;
    warn.mockClear();
    await become({});
    await become({ a: text() });
    expect(warn.mock.calls.flat().filter((line) => line.includes(`table ${old} `))).toEqual([
      `The table ${old} has no model. It is kept, with its 1 row. If ${name} is its new name, ` +
        `add \`renamedFrom: '${old}'\` to that model's options before you add rows.`,
    ]);
  });

  it('renames a table even if an empty one has taken its new name', async () => {
    const old = `${name}_old`;
    await outside(`create table ${old} (id bigint generated by default as identity primary key)`);
    await outside(
      `with made as (insert into ${old} default values) insert into _sconce.tables values ('${old}', '{}')`,
    );
    await become({});
    expect(await (await become({}, { renamedFrom: old })).list()).toEqual([{ id: 1 }]);
  });

  it('changes what a deletion does to the rows that refer to it', async () => {
    let Item = model(name, {});
    const tree = (onDelete) =>
      become({ parent: reference(() => Item, { optional: true, onDelete }) });
    Item = await tree(undefined);
    await Item.create({ parent: (await Item.create({})).id });
    await expect(Item.delete(1)).rejects.toThrow('Other rows refer');
    await (await tree('cascade')).delete(1);
    expect(await Item.list()).toEqual([]);
  });
});
