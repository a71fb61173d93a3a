// A watch shows what a fresh call would give, for every value that can travel.
import fc from 'fast-check';
import { CallError, column, database, model, mutation, query } from 'sconce/data';
import { describe, expect, it } from 'vitest';
import { fromWire, toWire } from '../../core/async/wire.js';
import { applyPatch, diff } from '../../core/live/patch.js';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

class List extends Array {}
class Moment extends Date {}
class Secret {}
const bytes = (last) => new Uint8Array([1, 2, last]);

/** Each makes a new value, and many are nearly alike. */
const LEAVES = [
  ...[0, -0, NaN, 1, 1n, '1', null, undefined].map((value) => () => value),
  ...[0, 1, NaN].map((time) => () => new Date(time)),
  ...[0, -0, '0', false, 0n].map((value) => () => Object(value)),
  ...[3, 4].flatMap((last) => [
    () => bytes(last),
    () => bytes(last).buffer,
    () => bytes(last).subarray(0, 2),
    () => new DataView(bytes(last).buffer),
    () => Buffer.from(bytes(last)),
    () => new URL(`https://example.com/${last}`),
    () => new URLSearchParams({ last: String(last) }),
  ]),
  () => new Int8Array(bytes(3)),
  () => new Moment(0),
  () => /a/,
  () => /a/g,
  () => new Secret(),
  () => ({ [Symbol.iterator]: 1 }),
];
const NAMES = ['id', 'value', 'items', '__proto__', '__proto___'];
const record = (parts) => Object.fromEntries(parts.map(([key, part]) => [NAMES[key], part]));
const CONTAINERS = [
  record,
  record,
  (parts) => Object.setPrototypeOf(record(parts), null),
  (parts) => parts.map(([, part]) => part),
  (parts) => List.from(parts, ([, part]) => part),
  (parts) => Object.assign([], Object.fromEntries(parts)),
  (parts) => new Map(parts),
  (parts) => new Set(parts.map(([, part]) => part)),
];

/** Builds a value from a list of choices, so that two lists that differ little give values that do. */
function build(choices) {
  const objects = [];
  let at = 0;
  const choose = (count) => choices[at++ % choices.length] % count;
  function make(depth) {
    const sort = depth === 0 ? 9 : choose(depth > 2 ? 5 : 10);
    if (sort === 0 && objects.length > 0) {
      const known = objects[choose(objects.length)];
      return known instanceof ArrayBuffer ? new Uint8Array(known) : known;
    }
    const value =
      sort < 5
        ? LEAVES[choose(LEAVES.length)]()
        : CONTAINERS[choose(CONTAINERS.length)](
            Array.from({ length: choose(4) }, () => [choose(NAMES.length), make(depth + 1)]),
          );
    if (Object(value) === value) objects.push(value);
    return value;
  }
  const value = make(0);
  const holder = objects[choose(objects.length * 4)];
  if (Array.isArray(holder)) holder.push(value);
  if (holder instanceof Map) holder.set('top', value);
  return value;
}

const sent = (value) => {
  try {
    return toWire(value);
  } catch {
    return 'cannot travel';
  }
};

describe('a patch', () => {
  it('gives what a fresh call would, on the server and on a page, and only if that has changed', () => {
    const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 40, maxLength: 40 });
    const edits = fc.array(fc.tuple(fc.nat(25), fc.nat(9999)), { maxLength: 2 });
    fc.assert(
      fc.property(choices, edits, (first, changes) => {
        const text = sent(build(first));
        fc.pre(text !== 'cannot travel');
        const after = build(Object.assign([...first], Object.fromEntries(changes)));
        const fresh = sent(after);
        const before = fromWire(text);
        const patch = diff(before, after);
        expect(patch === undefined).toBe(fresh === text);
        expect(sent(patch) === 'cannot travel').toBe(fresh === 'cannot travel');
        if (fresh !== 'cannot travel') {
          expect(toWire(applyPatch(before, fromWire(toWire(patch))))).toBe(fresh);
          expect(toWire(applyPatch(before, diff(before, fromWire(fresh))))).toBe(fresh);
          expect(toWire(before)).toBe(text);
        }
      }),
      { seed: 19, numRuns: 5000 },
    );
  });

  it('keeps the unchanged rows of a result that has to go whole', () => {
    function result(...ids) {
      const author = { name: 'Ann' };
      return Object.assign(Object.create(null), { rows: ids.map((id) => ({ id, author })) });
    }
    const before = result(1, 2);
    const { rows } = applyPatch(before, diff(before, result(3, 1, 2)));
    expect(rows.map((row) => before.rows.indexOf(row))).toEqual([-1, 0, 1]);
    expect(rows[0].author).toBe(rows[1].author);
  });
});

const Note = model(
  'notes',
  { meta: column.json() },
  { access: { read: 'public', create: 'public' } },
);
const ODD = '{"a":1,"__proto__":{"isAdmin":true},"__proto___":2}';

onBothDatabases(() => {
  it('a "__proto__" key travels whole in an input, a result, an error and a watch', async () => {
    const refuse = query({
      access: 'public',
      run() {
        throw new CallError('odd', 'Odd.', JSON.parse(ODD));
      },
    });
    const { post, call, connect } = await serveModule({ Note, refuse });
    const ask = async (name, input?) => {
      const headers = { 'content-type': 'application/vnd.sconce+json' };
      return fromWire(await (await post(name, toWire(input), headers)).text());
    };
    const notes = (await connect()).watch('Note.list');
    await eventually(() => notes.value).toEqual([]);
    const { value } = await ask('Note.create', { meta: JSON.parse(ODD) });
    await eventually(() => notes.messages).toHaveLength(2);
    const found = [
      value.meta,
      (await ask('Note.list')).value[0].meta,
      (await ask('refuse')).error.data,
      applyPatch([], fromWire(notes.messages[1]).patch)[0].meta,
    ];
    expect(found.map((meta) => [Object.keys(meta), meta.isAdmin])).toEqual(
      Array(4).fill([Object.keys(JSON.parse(ODD)), undefined]),
    );
    expect(Object.getOwnPropertyDescriptor(found[1], '__proto__').value).toEqual({ isAdmin: true });
    // As an older page reads it.
    expect((await call('Note.list')).value).toMatchObject([{ meta: { a: 1 } }]);
  });

  it("Kysely's results travel, alone or nested", async () => {
    const notes = database(Note);
    const work = mutation({
      access: 'public',
      run: async () => ({
        inserted: await notes.insertInto('notes').values({ id: 50, meta: '1' }).executeTakeFirst(),
        updated: await notes.updateTable('notes').set({ meta: '2' }).where('id', '=', 50).execute(),
        merged: await notes
          .mergeInto('notes')
          .using('notes as other', 'other.id', 'notes.id')
          .whenMatchedAnd('notes.id', '=', 50)
          .thenUpdateSet({ meta: '3' })
          .executeTakeFirst(),
        deleted: new Set(await notes.deleteFrom('notes').where('id', '=', 50).execute()),
      }),
    });
    expect((await (await serveModule({ work })).call('work')).value).toEqual({
      inserted: { numInsertedOrUpdatedRows: 1n },
      updated: [{ numUpdatedRows: 1n }],
      merged: { numChangedRows: 1n },
      deleted: new Set([{ numDeletedRows: 1n }]),
    });
  });

  it('a watch follows changes that only order, kind or sharing show, and fails as a call does', async () => {
    const shared = { a: 1 };
    const cycle = { rows: [] };
    cycle.rows.push(cycle);
    const results = [
      [{ a: 1, b: 2 }],
      [{ b: 2, a: 1 }],
      [Object.assign(Object.create(null), { b: 2, a: 1 })],
      [{ a: 1 }, { a: 1 }],
      [shared, shared],
      cycle,
      { rows: [] },
      { rows: [], [Symbol.iterator]: 1 },
    ];
    let result;
    const current = query({ access: 'public', run: async () => (await Note.list(), result) });
    const { call, connect } = await serveModule({ current });
    const page = await connect();
    const watch = page.watch('current');
    for (result of results) {
      await Note.create({ meta: 1 });
      const { value, error } = await call('current');
      expect(error === undefined).toBe(result !== results.at(-1));
      await eventually(() => toWire([watch.value, watch.error])).toBe(toWire([value, error]));
    }
    expect(watch.error.code).toBe('internal');
  });
});
