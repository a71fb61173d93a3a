// Stored data keeps opening: each release makes its databases and exports, and the current build opens them.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { SAMPLES } from '../fixtures/stored-data/samples.js';
import { startCluster } from '../programs/postgres-cluster.mjs';
import { launch, launchServer, withoutBundles } from '../support/command.js';
import { hasPostgres } from '../support/databases.js';
import { clientOf, eventually } from '../support/live-client.js';
import { builtRelease } from './release-folders.mjs';
import { releases } from './releases.mjs';

const SLOW = { timeout: 180_000 };
const CALL = { 'sconce-call-id': 'a-call-that-the-release-answered' };
const MADE = new Date('2025-06-07T08:09:10.111Z');
const NEEDS_MIGRATION =
  "The release's database, once opened, is built differently from a new one. " +
  'That needs a new FORMAT and a migration, in server/data/schema/records.ts';
let temporary, cluster;

beforeAll(async () => {
  temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-old-data-')));
  cluster = hasPostgres ? await startCluster() : undefined;
});

afterAll(async () => {
  await cluster?.remove();
  fs.rmSync(temporary, { recursive: true });
});

/** The settings of a database that nothing has touched. */
const newDatabase = {
  embedded: () => ({ DATABASE_URL: '', SCONCE_DATA: fs.mkdtempSync(join(temporary, 'data-')) }),
  PostgreSQL: async () => ({ DATABASE_URL: await cluster.createDatabase() }),
};
const databases = hasPostgres ? Object.keys(newDatabase) : ['embedded'];

/** The app in fixtures/stored-data, on the Sconce in the folder `sconce`. */
function appOn(sconce, settings) {
  const folder = fs.mkdtempSync(join(temporary, 'app-'));
  fs.cpSync(join(root, 'test/fixtures/stored-data'), folder, { recursive: true });
  fs.writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  fs.mkdirSync(join(folder, 'node_modules'));
  fs.symlinkSync(sconce, join(folder, 'node_modules/sconce'), 'junction');
  async function node(...args) {
    const { code, output } = await launch(folder, args, settings).ended;
    expect(code, withoutBundles(output)).toBe(0);
    return output;
  }
  return {
    node,
    db: (...args) => node(join(sconce, 'cli/bin.mjs'), 'db', ...args),
    async serve() {
      const { url, child, ended } = await launchServer(folder, ['serve.js'], settings);
      const client = clientOf(url);
      async function value(...call) {
        const answer = await client.call(...call);
        expect(answer.error).toBeUndefined();
        return answer.value;
      }
      return { ...client, value, stop: () => (child.kill(), ended) };
    },
  };
}

/** Four rows, which between them hold every sample of every kind, and nulls and defaults. */
function sampleRows(kinds) {
  const fieldsOf = (kind, at) => {
    const sample = SAMPLES[kind][at % SAMPLES[kind].length];
    return [
      [kind, sample],
      [`${kind}OrNull`, at === 0 ? null : sample],
      [`${kind}WithDefault`, sample],
    ];
  };
  return [0, 1, 2, 3].map((at) => Object.fromEntries(kinds.flatMap((kind) => fieldsOf(kind, at))));
}

describe.each(releases)('the release $commit', SLOW, ({ commit }) => {
  const release = builtRelease(commit);
  let kinds, settings;

  beforeAll(async () => {
    const script =
      "import('sconce/data').then(({ column }) => console.log(`${Object.keys(column)}`))";
    settings = { COLUMN_KINDS: (await appOn(release).node('-e', script)).trim() };
    // The app's references are between its other two models.
    kinds = settings.COLUMN_KINDS.split(',').filter((kind) => kind !== 'reference');
    expect(Object.keys(SAMPLES), 'the kinds that have samples').toEqual(
      expect.arrayContaining(kinds),
    );
  });

  /** Stores rows with the release, and resolves to the lamp that a mutation made. */
  async function store({ value }) {
    for (const row of sampleRows(kinds)) await value('Sample.create', row);
    for (const name of ['Hall', 'Attic', 'Gone']) await value('Room.create', { name });
    await value('Room.delete', 3);
    await value('Lamp.create', { room: 1, store: 2, made: MADE });
    await value('Lamp.create', { room: 2, watts: 60, made: MADE });
    return value('Lamp.save', { id: (await value('addLamp', undefined, CALL)).id, twin: 1 });
  }

  /** Checks the rows, and then that the rules which the release put on them still hold. */
  async function expectWhole({ call, value, connect }, added) {
    const rows = sampleRows(kinds);
    expect(await value('Sample.list')).toEqual(rows.map((row, at) => ({ id: at + 1, ...row })));
    expect(await value('Room.list')).toEqual([
      { id: 1, name: 'Hall' },
      { id: 2, name: 'Attic' },
    ]);
    const first = { id: 1, room: 1, store: 2, twin: null, watts: 40, made: MADE };
    const lamps = (await connect()).watch('Lamp.list');
    await eventually(() => lamps.value).toEqual([
      first,
      { id: 2, room: 2, store: null, twin: null, watts: 60, made: MADE },
      added,
    ]);

    const required = Object.fromEntries(kinds.map((kind) => [kind, rows[0][kind]]));
    expect(await value('Sample.create', required)).toEqual({ id: 5, ...rows[0] });
    // The id of the room that was deleted is not given out again.
    expect((await value('Room.create', { name: 'Porch' })).id).toBe(4);
    expect((await call('Room.create', { name: 'Hall' })).error?.data.fields).toEqual({
      name: 'Already taken.',
    });
    expect((await call('Lamp.delete', 1)).error?.code).toBe('conflict');
    await value('Room.delete', 2);
    await eventually(() => lamps.value).toEqual([{ ...first, store: null }, added]);

    // A watch of one row wakes only if the stored trigger and today's code make the same key for it.
    const hall = (await connect()).watch('Room.fetch', 1);
    await eventually(() => hall.value?.name).toBe('Hall');
    await value('Room.save', { id: 1, name: 'Lobby' });
    await eventually(() => hall.value.name).toBe('Lobby');
  }

  it.for(databases)('made a database (%s) and an export that both open whole', async (kind) => {
    const database = { ...settings, ...(await newDatabase[kind]()) };
    const file = join(temporary, `${commit}-${kind}.jsonl`);
    const before = appOn(release, database);
    const old = await before.serve();
    const added = await store(old);
    await old.stop();
    await before.db('export', file);

    const today = appOn(root, database);
    const opened = await today.serve();
    // A page that was open during the upgrade tries its call again, and that takes no second effect.
    expect(await opened.value('addLamp', undefined, CALL)).toEqual({ ...added, twin: null });
    await expectWhole(opened, added);
    await opened.stop();
    expect(await today.db('plan')).toBe('-- The database matches the models.\n');

    const other = databases.find((one) => one !== kind) ?? kind;
    const importing = appOn(root, { ...settings, ...(await newDatabase[other]()) });
    expect(await importing.db('import', file)).toContain('Imported 9 rows');
    const imported = await importing.serve();
    await expectWhole(imported, added);
    await imported.stop();

    const structure = await today.node('structure.js');
    expect(structure).toMatch(/^CREATE TRIGGER .* _sconce\./m);
    expect(structure, NEEDS_MIGRATION).toBe(await importing.node('structure.js'));
  });

  describe.runIf(hasPostgres)('on PostgreSQL', () => {
    const at = (url) => ({ ...settings, DATABASE_URL: url });
    const names = async ({ value }) => (await value('Room.list')).map(({ name }) => name);

    it('goes on writing and watching while the current build upgrades its database', async () => {
      const database = at(await cluster.createDatabase());
      const old = await appOn(release, database).serve();
      await old.value('Room.create', { name: 'Hall' });
      const watchOn = async (server) => {
        const page = await server.connect();
        return [
          page.watch('Room.fetch', 1),
          page.watch('Lamp.list', { where: { room: 1, watts: 40 } }),
        ];
      };
      const oldWatches = await watchOn(old);
      let [writes, isWriting] = [0, true];
      const addLamp = (server) =>
        server.value('addLamp', undefined, { 'sconce-call-id': `lamp-${++writes}` });
      const writing = (async () => {
        while (isWriting) await addLamp(old);
      })();
      const today = await appOn(root, database)
        .serve()
        .finally(() => (isWriting = false));
      await writing;
      const watches = [oldWatches, await watchOn(today)];
      for (const [name, server] of Object.entries({ old, today })) {
        await server.value('Room.save', { id: 1, name });
        await addLamp(server);
        await eventually(() =>
          watches.map(([room, lamps]) => [room.value?.name, lamps.value?.length]),
        ).toEqual([
          [name, writes],
          [name, writes],
        ]);
      }
      await Promise.all([old.stop(), today.stop()]);
    });

    it('made tables in two schemas, which both open', async () => {
      const url = await cluster.createDatabase();
      await cluster.psql(url, 'create schema staging');
      const places = { Real: at(url), Trial: at(`${url}?options=-c%20search_path%3Dstaging`) };
      for (const [name, place] of Object.entries(places)) {
        const old = await appOn(release, place).serve();
        await old.value('Room.create', { name });
        await old.stop();
      }
      for (const [name, place] of Object.entries(places)) {
        const today = await appOn(root, place).serve();
        expect(await names(today)).toEqual([name]);
        await today.stop();
      }
    });

    it('may have ignored ?schema=, and the current build then does not start on empty tables', async () => {
      const url = await cluster.createDatabase();
      await cluster.psql(url, 'create schema app');
      const old = await appOn(release, at(`${url}?schema=app`)).serve();
      await old.value('Room.create', { name: 'Hall' });
      await old.stop();
      const today = appOn(root, at(`${url}?schema=app`));
      if ((await cluster.psql(url, "select to_regclass('app.rooms')")) === '') {
        const { message } = await today.db('push').catch((error) => error);
        await cluster.psql(url, /To move them, run `(.*?)`/.exec(message)[1]);
      }
      const opened = await today.serve();
      expect(await names(opened)).toEqual(['Hall']);
      await opened.stop();
    });
  });
});
