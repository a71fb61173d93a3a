import { closeDatabase, column, database, model, mutation, sql } from 'sconce/data';
import { beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { serveModule } from '../../test/support/live-client.js';

const Team = model('teams', {
  name: column.text({ unique: true, default: 'New' }),
  parent: column.reference(() => Team, { optional: true }),
  size: column.integer({ default: 0 }),
  tier: column.oneOf(['free', 'paid'], { default: 'free' }),
  tags: column.json({ optional: true }),
});
const teams = () => database(Team).selectFrom('teams').select('name');
const insert = (values) => database(Team).insertInto('teams').values(values);
const update = (values) => database(Team).updateTable('teams').set(values);
const book = (from, to) => sql`insert into bookings (during) values (int4range(${from}, ${to}))`;

async function outcomeOf(run) {
  const { call, errors } = await serveModule({ run: mutation({ access: 'public', run }) });
  return { ...(await call('run')), errors };
}

const REFERRED = /^Other rows refer to this one/;
const KEY_FAILURES = [
  ['a repeat', () => insert({ name: 'Secret' }), 'conflict', /^name: Already taken\.$/],
  ['a missing target', () => insert({ parent: 9 }), 'conflict', /^parent: Refers to no row\.$/],
  ['an update to a missing target', () => update({ parent: 9 }), 'conflict', /^parent: Refers/],
  ['a delete of a target', () => sql`delete from teams where id = 1`, 'conflict', REFERRED],
  [
    'a new key for a target',
    () => sql`update teams set id = default where id = 1`,
    'conflict',
    REFERRED,
  ],
  ['a null', () => insert({ name: null }), 'invalid', /^name: Required\.$/],
  ['a failed check', () => insert({ size: -1 }), 'invalid', /^size: Is not allowed\.$/],
  ['another choice', () => insert({ tier: 'gold' }), 'invalid', /^tier: Must be one of "free"/],
];

async function expectRefusal([, run, code, message]) {
  const { error, errors } = await outcomeOf(run);
  expect([error, errors]).toMatchObject([{ code, message: expect.stringMatching(message) }, []]);
  expect(JSON.stringify(error)).not.toMatch(/Secret|teams|bookings/);
}

onBothDatabases(({ outside, isPostgres }) => {
  beforeAll(async () => {
    await sql`alter table teams add check (size >= 0)`;
    await sql`create table bookings (
      id serial primary key, during int4range, code varchar(2), exclude using gist (during with &&),
      team bigint references teams deferrable initially deferred)`;
  });
  beforeEach(async () => {
    await sql`truncate teams, bookings restart identity`;
    await sql`insert into teams (name, parent) values ('Secret', null), ('Child', 1)`;
  });

  it.for([
    ...KEY_FAILURES,
    ['an overlap', () => book(1, 3).then(() => book(2, 4)), 'conflict', /^during: Conflicts/],
    ['a range that runs backwards', () => book(3, 1), 'invalid', /not allowed/],
    [
      'a failure at the commit',
      () => sql`insert into bookings (team) values (9)`,
      'conflict',
      /^team: Refers/,
    ],
    [
      'a long text',
      () => sql`insert into bookings (code) values (${'abc'})`,
      'invalid',
      /too long/,
    ],
    ['a large number', () => insert({ size: 2 ** 31 }), 'invalid', /out of range/],
    ['a malformed number', () => teams().where('id', '=', 'x'), 'invalid', /form/],
    ['a malformed date', () => sql`select ${'2026-02-30'}::date`, 'invalid', /date/],
    ['a NUL', () => insert({ name: '\0' }), 'invalid', /character/],
    ['a bad pattern', () => teams().where('name', '~', '('), 'invalid', /regular expression/],
    ['a negative limit', () => teams().limit(-1), 'invalid', /negative/],
    ['no row', () => teams().where('id', '=', 9).executeTakeFirstOrThrow(), 'not-found', /no such/],
    [
      'one key twice in an upsert',
      () =>
        insert([{ name: 'a' }, { name: 'a' }]).onConflict((on) =>
          on.column('name').doUpdateSet({ size: 1 }),
        ),
      'invalid',
      /same key/,
    ],
  ])('tells a caller of %s', expectRefusal);

  it.for([
    ['an unknown column', () => teams().select('nome')],
    ['a malformed literal', () => sql`select 'x'::integer`],
    ['a subquery with many rows', () => sql`select (select id from teams)`],
    ['an update without set', () => database(Team).updateTable('teams')],
  ])('logs %s as a mistake', async ([, run]) => {
    const { error, errors } = await outcomeOf(run);
    expect([error.code, errors.length]).toEqual(['internal', 1]);
  });

  it("leaves PostgreSQL's error to code that catches it", async () => {
    await expect(insert({ name: 'Secret' }).execute()).rejects.toMatchObject({ code: '23505' });
    await expect(Team.create({ size: -1 })).rejects.toMatchObject({ code: '23514' });
  });

  it('says how to move a sequence that is behind, and blames no caller', async () => {
    await sql`insert into bookings (id) values (1), (2)`;
    const given = await outcomeOf(() => sql`insert into bookings (code, id) values ('a', 1)`);
    expect(given.error.data).toEqual({ fields: { id: 'Already taken.' } });
    const copied = await outcomeOf(() => sql`insert into bookings (select * from bookings)`);
    expect(copied.error.code).toBe('conflict');
    const run = () => database().insertInto('bookings').values({ code: 'a' });
    const { error, errors } = await outcomeOf(run);
    expect(error.code).toBe('internal');
    await outside(/`(select setval.*?)`/.exec(errors[0].message)[1]);
    expect(await run().returning('id').execute()).toEqual([{ id: 3 }]);
  });

  it('gives an empty list its plain meaning', async () => {
    expect(await teams().where('id', 'in', []).execute()).toEqual([]);
    expect(await teams().where('id', 'not in', []).execute()).toHaveLength(2);
    expect(
      await teams()
        .where((eb) => eb.not(eb('parent', 'in', [])))
        .execute(),
    ).toHaveLength(2);
    expect(
      await teams()
        .where('id', 'in', teams().clearSelect().select('id').where('id', 'in', []))
        .execute(),
    ).toEqual([]);
    expect(await teams().distinctOn([]).groupBy([]).execute()).toHaveLength(2);
    const none = insert([]).onConflict((on) => on.doNothing());
    expect(await none.executeTakeFirst()).toMatchObject({ numInsertedOrUpdatedRows: 0n });
    expect(await none.returningAll().execute()).toEqual([]);
    expect(await insert({ size: undefined }).returning('name').execute()).toEqual([
      { name: 'New' },
    ]);
    const same = update({ name: undefined }).where('id', '=', 2);
    expect(await same.executeTakeFirst()).toMatchObject({ numUpdatedRows: 1n });
    expect(await same.returning('name').execute()).toEqual([{ name: 'Child' }]);
    const upsert = insert({ size: 5, name: 'Child' }).onConflict((on) =>
      on.column('name').doUpdateSet({}),
    );
    expect(await upsert.returning(['id', 'size']).execute()).toEqual([{ id: 2, size: 0 }]);
    const merge = database(Team).mergeInto('teams').using('teams as other', 'other.id', 'teams.id');
    await merge.whenMatched().thenUpdateSet({}).execute();
  });

  it('writes an array into a JSON column as JSON', async () => {
    const rows = [
      { name: 'a', tags: [] },
      { name: sql`'b'`, tags: ['x'] },
      { name: 'c', tags: '[1]' },
    ];
    const tagsOf = async (builder) =>
      (await builder.returning('tags').execute()).map(({ tags }) => tags);
    expect(await tagsOf(insert(rows))).toEqual([[], ['x'], [1]]);
    expect(await tagsOf(update({ tags: [] }).where('id', '=', 1))).toEqual([[]]);
    const upsert = insert({ name: 'a' }).onConflict((on) =>
      on.column('name').doUpdateSet({ tags: [2] }),
    );
    expect(await tagsOf(upsert)).toEqual([[2]]);
  });

  describe.runIf(isPostgres)('under row security, which hides the detail', () => {
    beforeAll(async () => {
      await outside(`
        create role limited; grant all on all tables in schema public to limited;
        grant all on all sequences in schema public to limited;
        alter table teams enable row level security;
        create policy small on teams using (true) with check (size < 100)`);
      await closeDatabase();
    });
    const limited = (run) => () => sql`set local role limited`.then(run);

    it.for([
      ...KEY_FAILURES,
      ['a row that a policy refuses', () => insert({ size: 100 }), 'forbidden', /not allowed/],
    ])('tells a caller of %s', ([name, run, ...rest]) =>
      expectRefusal([name, limited(run), ...rest]),
    );

    it('logs a missing grant as a mistake', async () => {
      await outside('revoke insert on teams from limited');
      onTestFinished(() => outside('grant insert on teams to limited'));
      expect((await outcomeOf(limited(() => insert({})))).error.code).toBe('internal');
    });
  });
});
