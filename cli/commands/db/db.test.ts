import * as fs from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'devalue';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { CALL_TYPE } from '../../../core/live/protocol.js';
import { root } from '../../../scripts/root.mjs';
import { startCluster } from '../../../test/programs/postgres-cluster.mjs';
import { edit, launch, writeFiles } from '../../../test/support/command.js';
import { copyEmptyData, hasPostgres } from '../../../test/support/databases.js';
import { createProject } from '../../../test/support/live-project.js';

const SLOW = { timeout: 180_000 };
const project = createProject();
const { folder } = project;
const MODELS = 'src/shop.server.ts';
const shop = `import { column, model } from 'sconce/data';
  export const Maker = model('makers', { name: column.text({ unique: true }), best: column.reference(() => Lamp, { optional: true }) });
  export const Lamp = model('lamps', {
    maker: column.reference(() => Maker, { onDelete: 'cascade' }),
    label: column.text({ default: "it's" }),
    watts: column.number({ optional: true }),
    isLit: column.boolean({ default: false }),
    made: column.timestamp({ default: 'now' }),
    more: column.json({ optional: true }),
  });`;
const FILL = `const { id } = await Maker.create({ name: 'é\\n\\u2028"\\\\ 🕯' });
  await sql\`insert into lamps (maker, watts, more) select \${id}, 0.1 * n, '{"n": 12345678901234567890.5}' from generate_series(1, 1200) n\`;
  await Maker.save({ id, best: 1199 });
  await Lamp.delete(1200);`;
let cluster;

beforeAll(async () => {
  writeFiles(folder, { [MODELS]: shop });
  cluster = hasPostgres ? await startCluster() : undefined;
});
afterEach(() => writeFiles(folder, { [MODELS]: shop }));
afterAll(async () => {
  await cluster?.remove();
  project.remove();
});

const databases = {
  async embedded() {
    const data = fs.mkdtempSync(join(folder, 'data-'));
    await copyEmptyData(data);
    return { SCONCE_DATA: data, DATABASE_URL: '' };
  },
  PostgreSQL: async () => ({ DATABASE_URL: await cluster.createDatabase() }),
};
const kinds = hasPostgres ? Object.keys(databases) : ['embedded'];
const db = (env, ...args) => project.run(['db', ...args], env);
const failure = (message) => ({ code: 1, output: expect.stringMatching(message) });
const read = (name) => fs.readFileSync(join(folder, name), 'utf8');

/** Runs a script that uses the models, as a user's own would. It must end by itself. */
async function script(env, code) {
  const text = `import { sql } from 'sconce/data';\n${read(MODELS)}\n${code}`;
  return (await launch(folder, ['--input-type=module', '-e', text], env).ended).output.trim();
}

describe.each(kinds)('on %s', SLOW, (kind) => {
  it('plan prints the SQL and changes nothing, even if a module writes as it loads', async () => {
    const env = await databases[kind]();
    fs.appendFileSync(join(folder, MODELS), "await Maker.create({ name: 'Seed' });");
    const plan = await db(env, 'plan');
    expect(plan.output).toMatch(/^create table "lamps".*;$/m);
    expect(await db(env, 'plan')).toEqual(plan);
    expect((await db(env, 'push')).output).toMatch(/Ran \d+ statements/);
    expect((await db(env, 'plan')).output).toBe('-- The database matches the models.\n');
  });

  it('only push --drop drops, and only what has left the models', async () => {
    const env = await databases[kind]();
    await script(env, FILL);
    expect(await db(env, 'push', '--drop', 'lamps.watts')).toEqual(failure(/still in a model/));
    edit(folder, MODELS, 'watts: column.number({ optional: true }),', '');
    expect(await db(env, 'push')).toEqual(failure(/lamps.watts .* holds 1,199 values/));
    expect((await db(env, 'push', '--drop', 'lamps.watts')).code).toBe(0);
    edit(folder, MODELS, "model('makers'", "model('brands'");
    edit(
      folder,
      MODELS,
      '{ optional: true }) });',
      "{ optional: true }) }, { renamedFrom: 'makers' });",
    );
    expect(
      await script(
        env,
        'console.log((await Maker.fetch(1)).best, Object.keys((await sql`select * from lamps`)[0]).join())',
      ),
    ).toBe('1199 id,maker,label,isLit,made,more');
    writeFiles(folder, { [MODELS]: '' });
    expect((await db(env, 'push')).output).toContain(
      'The table lamps has no model. It is kept, with its 1,199 rows',
    );
    await db(env, 'push', '--drop', 'lamps', '--drop', 'brands');
    expect(
      await script(env, "console.log((await sql`select to_regclass('lamps') as found`)[0].found)"),
    ).toBe('null');
  });

  it("refuses to take over another's table, and a newer format", async () => {
    const env = await databases[kind]();
    writeFiles(folder, { [MODELS]: '' });
    await script(env, 'await sql`create table lamps (id integer)`');
    writeFiles(folder, { [MODELS]: shop });
    expect(await db(env, 'push')).toEqual(failure(/lamps that Sconce did not make/));
    writeFiles(folder, { [MODELS]: '' });
    await script(env, 'await sql`update _sconce.format set version = 3`');
    expect(await db(env, 'push')).toEqual(
      failure(/format 3, and this Sconce knows only up to format 2/),
    );
    expect(await db(env, 'export', 'newer.jsonl')).toEqual(failure(/format 3/));
    expect(fs.readdirSync(folder).join()).not.toContain('newer');
  });

  it('opens an export of format 1, and brings it up to the models of today', async () => {
    const env = await databases[kind]();
    edit(
      folder,
      MODELS,
      `label: column.text({ default: "it's" })`,
      "title: column.text({ renamedFrom: 'label' }), stars: column.integer({ default: 3 })",
    );
    await db(env, 'push');
    expect((await db(env, 'import', join(root, 'test/live/format-1.jsonl'))).output).toContain(
      'Imported 3 rows',
    );
    expect(
      JSON.parse(
        await script(env, 'console.log(JSON.stringify([await Maker.list(), await Lamp.fetch(2)]))'),
      ),
    ).toEqual([
      [{ id: 1, name: 'é 🕯', best: 2 }],
      {
        id: 2,
        maker: 1,
        title: "it's",
        stars: 3,
        watts: 0.1,
        isLit: true,
        made: '2026-01-02T03:04:05.678Z',
        more: { a: [null] },
      },
    ]);
  });
});

describe('export and import', SLOW, () => {
  it('move everything to the other database and back, and never give an id out twice', async () => {
    const [first, second, third] = [
      await databases.embedded(),
      await databases[kinds.at(-1)](),
      await databases.embedded(),
    ];
    await script(first, `${FILL} await sql\`create table theirs ()\`;`);
    expect((await db(first, 'export', 'one.jsonl')).output).toMatch(
      /Wrote 1,200 rows of 2 tables[^]*not in the file: theirs/,
    );
    expect((await db(second, 'import', 'one.jsonl')).output).toContain('Imported 1,200 rows');
    await db(second, 'export', 'two.jsonl');
    expect(read('two.jsonl')).toBe(read('one.jsonl'));
    fs.writeFileSync(
      join(folder, 'two.jsonl'),
      `\ufeff${read('two.jsonl').replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
    await db(third, 'import', 'two.jsonl');
    await db(third, 'export', 'three.jsonl');
    expect(read('three.jsonl')).toBe(read('one.jsonl'));
    expect(read('one.jsonl')).toContain('12345678901234567890.5');
    expect(await script(second, 'console.log((await Lamp.create({ maker: 1 })).id)')).toBe('1201');
    expect(await db(second, 'import', 'one.jsonl')).toEqual(failure(/has rows already/));
    expect(await db(second, 'export', 'one.jsonl')).toEqual(failure(/not overwritten/));
  });

  it('import nothing of a file that is not whole', async () => {
    const env = await databases[kinds.at(-1)]();
    const whole = fs.readFileSync(join(root, 'test/live/format-1.jsonl'), 'utf8');
    for (const [text, message] of [
      [whole.replace(/{"sha256.*/, ''), /cut short/],
      [whole.slice(0, -100), /line \d+ cannot be read/],
      [whole.replace('0.1', '0.2'), /checksum/],
      [whole.replace('"jsonb"', '"jsonb); drop table x; --"'), /does not describe tables/],
      [whole.replace('"sconceExport":1', '"sconceExport":3'), /export format 3/],
      ['name,price\n', /not one that `sconce db export` wrote/],
      ['', /empty/],
    ]) {
      writeFiles(folder, { 'bad.jsonl': text });
      expect(await db(env, 'import', 'bad.jsonl')).toEqual(failure(message));
    }
    expect((await db(env, 'export', 'empty.jsonl')).output).toContain('0 rows of 0 tables');
  });
});

it.runIf(hasPostgres)(
  'exports all rows of a table that is being rewritten meanwhile',
  SLOW,
  async () => {
    const env = await databases.PostgreSQL();
    await script(env, FILL);
    const other = new pg.Client(env.DATABASE_URL);
    await other.connect();
    await other.query('begin; alter table lamps alter watts type text');
    const exporting = db(env, 'export', 'busy.jsonl');
    const waiting = () =>
      cluster.psql(env.DATABASE_URL, 'select count(*) from pg_locks where not granted');
    await expect.poll(waiting, { timeout: 30_000 }).toBe('1');
    await other.query('commit');
    await other.end();
    expect((await exporting).output).toContain('Wrote 1,200 rows');
  },
);

it('refuses two models of one name, in db and in dev', SLOW, async () => {
  const env = await databases.embedded();
  fs.appendFileSync(join(folder, MODELS), "\nmodel('lamps', {});");
  expect(await db(env, 'push', '--drop', 'lamps.watts')).toEqual(
    failure(/Two models have the name "lamps"/),
  );
  expect(await (await fetch((await project.serve('dev', env)).url)).text()).toContain(
    'Two models have the name',
  );
});

it('points to renamedFrom when a model that others refer to is renamed', SLOW, async () => {
  const declaring = (name) => ({
    [MODELS]: `import { column, model } from 'sconce/data';
      const Room = model('${name}', {});
      const Lamp = model('lamps', { room: column.reference(() => Room) });`,
  });
  const env = await databases.embedded();
  writeFiles(folder, declaring('rooms'));
  await script(env, 'await Lamp.create({ room: (await Room.create({})).id })');
  writeFiles(folder, declaring('halls'));
  expect(await project.run(['db', 'push'], env)).toEqual({
    code: 1,
    output: expect.stringContaining("If that is the new name of rooms, add `renamedFrom: 'rooms'`"),
  });
});

it('renames a table in dev when its model is renamed, without a restart', SLOW, async () => {
  const declaring = (model) => ({
    [MODELS]: `import { column, model, query } from 'sconce/data';
      const Lamp = ${model};
      export const all = query({ access: 'public', run: () => Lamp.list() });`,
  });
  const env = await databases.embedded();
  writeFiles(folder, declaring("model('lamps', {})"));
  await script(env, 'await Lamp.create({})');
  const { url } = await project.serve('dev', env);
  const request = {
    method: 'POST',
    headers: { 'content-type': CALL_TYPE },
    body: stringify(undefined),
  };
  const all = async () =>
    parse(await (await fetch(`${url}_sconce/call/shop/all`, request)).text()).value;
  expect(await all()).toEqual([{ id: 1 }]);
  writeFiles(
    folder,
    declaring(
      "model('lights', { watts: column.integer({ default: 5 }) }, { renamedFrom: 'lamps' })",
    ),
  );
  await expect.poll(all, { timeout: 30_000 }).toEqual([{ id: 1, watts: 5 }]);
});

describe('the embedded folder', SLOW, () => {
  it('is refused to a second process, and to another minor version of PGlite', async () => {
    const env = await databases.embedded();
    await project.run(['build']);
    const server = await project.serve('start', env);
    expect(await project.run(['start', '--port', '0'], env)).toEqual(
      failure(`in use by process ${server.child.pid}\\.`),
    );
    server.child.kill('SIGKILL');
    await server.ended;
    // A server has the build, and no source.
    fs.renameSync(join(folder, 'src'), join(folder, 'aside'));
    const plan = await db(env, 'plan');
    fs.renameSync(join(folder, 'aside'), join(folder, 'src'));
    expect(plan.output).toBe('-- The database matches the models.\n');
    writeFiles(env.SCONCE_DATA, { 'pglite-version': '0.5.1' });
    expect(await db(env, 'push')).toEqual(failure(/written by PGlite 0.5.1[^]*sconce db export/));
  });
});

it('says what is wrong with a command or an address, and never shows a password', async () => {
  expect(await db({}, 'psuh')).toEqual(failure(/Did you mean .?push/));
  expect(await db({}, 'export')).toEqual(failure(/sconce db export <file>/));
  expect(await db({}, 'import', 'none.jsonl')).toEqual(failure(/no file none.jsonl/));
  const { code, output } = await db(
    { DATABASE_URL: 'mysql://me:hidden@127.0.0.1/app' },
    'export',
    'x.jsonl',
  );
  expect([code, output.includes('hidden')]).toEqual([1, false]);
});

it("does not bury the message of a script's uncaught error under the minified source", async () => {
  const output = await script({ DATABASE_URL: 'mysql://127.0.0.1/app' }, 'await Maker.list()');
  expect(output).toContain('Error: DATABASE_URL');
  expect(output.length).toBeLessThan(10_000);
});
