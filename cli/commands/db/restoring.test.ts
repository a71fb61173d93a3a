import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { root } from '../../../scripts/root.mjs';
import { findPostgres } from '../../../test/programs/postgres-cluster.mjs';
import { launch, writeFiles } from '../../../test/support/command.js';
import { copyEmptyData, hasPostgres } from '../../../test/support/databases.js';
import { withNewDatabases } from '../../../test/support/deploys.js';
import { createProject } from '../../../test/support/live-project.js';

const project = createProject();
const { folder } = project;
const models = `import { column, model } from 'sconce/data';
  export const Buyer = model('buyers', { key: column.uuid({ optional: true }) }, { id: 'text' });
  export const Bill = model('bills', {
    buyer: column.reference(() => Buyer),
    total: column.decimal({ default: '0.00' }),
    due: column.date(),
    scan: column.bytes({ optional: true }),
    state: column.oneOf(['open', 'paid'], { default: 'open' }),
  }, { id: 'uuid', unique: [['buyer', 'due']], index: [['state', 'due']] });`;
const ID = '0b0e8a52-5d0f-4c57-9c0e-6f1f3f1d2a77';
const FILL = `await Buyer.create({ id: 'é 🕯', key: '${ID}' });
  await Bill.create({ id: '${ID}', buyer: 'é 🕯', total: '12345678901234567890.10', due: '2024-02-29', scan: new Uint8Array([0, 92, 255]) });`;
const PRINT =
  'console.log(JSON.stringify([await Buyer.list(), (await Bill.list()).map((bill) => ({ ...bill, scan: [...bill.scan] }))]))';
const FILLED = JSON.stringify([
  [{ id: 'é 🕯', key: ID }],
  [
    {
      id: ID,
      buyer: 'é 🕯',
      total: '12345678901234567890.10',
      due: '2024-02-29',
      scan: [0, 92, 255],
      state: 'open',
    },
  ],
]);
const MATCHES = '-- The database matches the models.\n';

const db = (env, ...args) => project.run(['db', ...args], env);
const read = (name) => fs.readFileSync(join(folder, name), 'utf8');
const script = async (env, code) =>
  (
    await launch(folder, ['--input-type=module', '-e', `${models}\n${code}`], env).ended
  ).output.trim();

beforeAll(() => {
  fs.rmSync(join(folder, 'src'), { recursive: true });
  writeFiles(folder, { 'src/shop.server.ts': models });
});
afterAll(() => project.remove());

async function embedded() {
  const data = fs.mkdtempSync(join(folder, 'data-'));
  await copyEmptyData(data);
  return { SCONCE_DATA: data, DATABASE_URL: '' };
}

it('opens an export of format 2', { timeout: 180_000 }, async () => {
  const env = await embedded();
  await db(env, 'import', join(root, 'test/live/format-2.jsonl'));
  expect((await db(env, 'plan')).output).toBe(MATCHES);
  expect(await script(env, PRINT)).toBe(FILLED);
});

describe.runIf(hasPostgres)('on PostgreSQL', { timeout: 180_000 }, () => {
  const database = withNewDatabases();
  const program = (name, ...args) => promisify(execFile)(join(findPostgres(), name), args);

  it('moves the new ids, kinds and indexes from the embedded database, whole', async () => {
    const [first, second] = [await embedded(), { DATABASE_URL: `${database.url}?schema=shop` }];
    await script(first, FILL);
    await db(first, 'export', 'one.jsonl');
    await database.psql('create schema shop');
    expect((await db(second, 'import', 'one.jsonl')).output).toContain('Imported 2 rows');
    expect((await db(second, 'plan')).output).toBe(MATCHES);
    expect(await script(second, PRINT)).toBe(FILLED);
    await db(second, 'export', 'two.jsonl');
    expect(read('two.jsonl')).toBe(read('one.jsonl'));
    expect(await db({ DATABASE_URL: database.url }, 'export', 'none.jsonl')).toEqual({
      code: 1,
      output: expect.stringContaining("Sconce's tables are in the schema shop"),
    });
  });

  it('says how to take tables back after a restore without _sconce, and that works', async () => {
    await script({ DATABASE_URL: database.url }, FILL);
    const [dump, restored] = [join(folder, 'dump'), await database.cluster.createDatabase()];
    await program('pg_dump', '-Fc', '--exclude-schema=_sconce', '-f', dump, database.url);
    await expect(program('pg_restore', '-d', restored, dump)).rejects.toThrow(
      '"_sconce" does not exist',
    );
    const env = { DATABASE_URL: restored };
    const [, command] = /`sconce db (push --adopt buyers --adopt bills)`/.exec(
      await script(env, 'await Buyer.list().catch((error) => console.log(error.message))'),
    );
    expect((await db(env, 'push', '--adopt', 'nothing')).output).toContain(
      'nothing cannot be adopted',
    );
    expect((await db(env, ...command.split(' '))).code).toBe(0);
    expect((await db(env, 'plan')).output).toBe(MATCHES);
    expect(await script(env, PRINT)).toBe(FILLED);
    await db(env, 'export', 'adopted.jsonl');
    expect(read('adopted.jsonl')).toBe(
      fs.readFileSync(join(root, 'test/live/format-2.jsonl'), 'utf8'),
    );
  });

  it('fails an export, and an import, from which row security could hide rows', async () => {
    const env = { DATABASE_URL: (await database.createRole()).url };
    await script(env, FILL);
    await database.psql(
      'delete from bills; alter table buyers enable row level security, force row level security',
    );
    expect(await db(env, 'export', 'partial.jsonl')).toEqual({
      code: 1,
      output: expect.stringContaining('Row security applies to this role on buyers'),
    });
    expect(fs.readdirSync(folder).join()).not.toContain('partial');
    expect((await db(env, 'import', join(root, 'test/live/format-2.jsonl'))).output).toMatch(
      /Row security applies[^]*Nothing was imported/,
    );
  });
});
