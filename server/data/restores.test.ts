import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { column, database as kysely, model, mutation, query, sql } from 'sconce/data';
import { describe, expect, it, onTestFinished } from 'vitest';
import { findPostgres } from '../../test/programs/postgres-cluster.mjs';
import { hasPostgres, onBothDatabases } from '../../test/support/databases.js';
import { deploy, withNewDatabases } from '../../test/support/deploys.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

function notes(name = 'notes') {
  const Note = model(name, { body: column.text() }, { access: 'public' });
  return {
    Note,
    raw: query({ access: 'public', run: () => sql`select * from notes order by id` }),
    insert: mutation({
      access: 'public',
      run: () => kysely(Note).insertInto(name).values({ body: 'Built' }).returning('id'),
    }),
  };
}
const bodies = (watch) => watch.value?.map(({ body }) => body);

describe.runIf(hasPostgres)('a restore under a running app', { timeout: 60_000 }, () => {
  const database = withNewDatabases();
  const { psql } = database;
  const program = (name, ...args) => promisify(execFile)(join(findPostgres(), name), args);

  /** Serves one note, which a dump holds, and then a second. */
  async function start() {
    const { Note, raw } = await deploy(notes, database.url);
    const folder = mkdtempSync(join(tmpdir(), 'sconce-dump-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const dump = join(folder, 'dump');
    await Note.create({ body: 'Dumped' });
    await program('pg_dump', '-Fc', '-f', dump, database.url);
    await Note.create({ body: 'Later' });
    const server = await serveModule({ Note, raw });
    const page = await server.connect();
    const watches = [page.watch('Note.list'), page.watch('raw')];
    const expectShown = (shown) => eventually(() => watches.map(bodies)).toEqual([shown, shown]);
    await expectShown(['Dumped', 'Later']);
    return {
      ...server,
      page,
      watches,
      expectShown,
      logged: () => server.errors.map(({ message }) => message).join('\n'),
      restore: (...flags) =>
        program('pg_restore', '--exit-on-error', ...flags, '-d', database.url, dump),
    };
  }

  it.for([[['--clean']], [['--clean', '--single-transaction']], [['--clean', '--table=notes']]])(
    'shows in open watches after pg_restore %s, is logged, and leaves them following',
    async ([flags]) => {
      const { restore, expectShown, logged } = await start();
      await restore(...flags);
      await expectShown(['Dumped']);
      expect(logged()).toMatch(
        /The table notes (has been replaced|is missing|has lost Sconce's triggers)/,
      );
      await psql("insert into notes values (7, 'After')");
      await expectShown(['Dumped', 'After']);
    },
  );

  it("is in a new page's first result, although an open page shares the watch", async () => {
    const { restore, connect } = await start();
    await restore('--clean', '--single-transaction');
    const watch = (await connect()).watch('Note.list');
    await eventually(() => watch.messages.length).toBeGreaterThan(0);
    expect(watch.messages[0]).not.toContain('Later');
  });

  it('notices rows that were written while its triggers were off for a moment', async () => {
    const { expectShown } = await start();
    await psql(
      "alter table notes disable trigger all; delete from notes where body = 'Later'; alter table notes enable trigger all",
    );
    await expectShown(['Dumped']);
  });

  it('notices a table that was swapped for another', async () => {
    const { expectShown, logged } = await start();
    await psql(
      "create table fresh (like notes including all); insert into fresh (body) values ('Fresh'); alter table notes rename to stale; alter table fresh rename to notes",
    );
    await expectShown(['Fresh']);
    expect(logged()).toContain('run `sconce db push`, or restart the app');
  });

  it.for([
    'drop trigger sconce_update on notes',
    'alter table notes disable trigger sconce_update',
    'drop function _sconce.announce cascade',
  ])(
    'polls and says so once after `%s`, and a restart puts the triggers back',
    async (statement) => {
      const { expectShown, errors, close, page, watches } = await start();
      await psql(`${statement}; update notes set body = 'One' where id = 1`);
      await expectShown(['One', 'Later']);
      await psql("update notes set body = 'Two' where id = 2");
      await page.sync();
      expect(bodies(watches[0])).toEqual(['One', 'Two']);
      expect(errors.map(({ message }) => message)).toEqual([
        expect.stringContaining("The table notes has lost Sconce's triggers"),
      ]);
      await close();
      await deploy(notes, database.url);
      expect(
        await psql(
          "select count(*) from pg_trigger where tgrelid = 'notes'::regclass and tgenabled = 'A'",
        ),
      ).toBe('4');
    },
  );

  it('gives a table that was restored alone its key and its ids back at the next start', async () => {
    const { restore, close } = await start();
    await close();
    await restore('--clean', '--table=notes');
    const { Note } = await deploy(notes, database.url);
    expect(await Note.create({ body: 'New' })).toEqual({ id: 2, body: 'New' });
    await expect(psql("insert into notes values (1, 'Again')")).rejects.toThrow('duplicate key');
  });

  it('takes the data alone, with the options that the manual gives', async () => {
    const { restore, expectShown } = await start();
    await psql('truncate notes');
    await expectShown([]);
    await restore(
      '--data-only',
      '--single-transaction',
      '--disable-triggers',
      '--exclude-schema=_sconce',
    );
    await expectShown(['Dumped']);
  });

  it('starts on a copy of the structure alone', async () => {
    await deploy(notes, database.url);
    await psql('truncate _sconce.format, _sconce.tables');
    const { Note } = await deploy(notes, database.url);
    expect(await Note.create({ body: 'New' })).toEqual({ id: 1, body: 'New' });
    expect(await psql('select version, schema, name from _sconce.format, _sconce.tables')).toBe(
      '2|public|notes',
    );
  });
});

let count = 0;

onBothDatabases(({ outside }) => {
  const load = (name, from, to) =>
    outside(
      `insert into ${name} (id, body) select n, 'Loaded' from generate_series(${from}, ${to}) n`,
    );

  it('gives new ids after rows that are loaded with their ids while it runs', async () => {
    const name = `loaded${++count}`;
    const { Note, insert } = await deploy(() => notes(name));
    const { call, errors } = await serveModule({ Note, insert });
    await load(name, 1, 100);
    expect((await Note.create({ body: 'From a script' })).id).toBe(101);
    await load(name, 102, 200);
    expect((await call('insert')).value).toEqual([{ id: 201 }]);
    await load(name, 202, 300);
    const answers = await Promise.all(
      [1, 2, 3, 4].map(() => call('Note.create', { body: 'From a page' })),
    );
    expect(answers.map(({ error }) => error)).toEqual(Array(4).fill(undefined));
    const [{ last }] = await sql(
      Object.assign([`select max(id) as last from ${name}`], { raw: [] }),
    );
    await load(name, last + 1, 400);
    expect(
      await kysely(Note).insertInto(name).values({ body: 'Alone' }).returning('id').execute(),
    ).toEqual([{ id: 401 }]);
    expect(errors).toEqual([]);
  });

  it('starts its ids after those that were loaded, and never moves a sequence back', async () => {
    const name = `loaded${++count}`;
    await deploy(() => notes(name));
    await load(name, 50, 60);
    expect((await (await deploy(() => notes(name))).Note.create({ body: '' })).id).toBe(61);
    await outside(`alter table ${name} alter column id restart with 1000`);
    expect((await (await deploy(() => notes(name))).Note.create({ body: '' })).id).toBe(1000);
  });
});
