import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { closeDatabase, column, model, sql } from 'sconce/data';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launch } from '../../test/support/command.js';
import { copyEmptyData } from '../../test/support/databases.js';
import { eventually } from '../../test/support/live-client.js';

const Page = model('pages', { body: column.text() });
const text = () => randomBytes(150_000).toString('base64');
let folder;

/** In MB. An empty database has 8 in `base/5`, and one file of 16 in `pg_wal`. */
function sizeOf(part) {
  const path = join(folder, 'postgres', part);
  const sizes = fs
    .readdirSync(path)
    .map((name) => fs.statSync(join(path, name), { throwIfNoEntry: false })?.size ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0) / 2 ** 20;
}
const total = () => sizeOf('base/5') + sizeOf('pg_wal') + sizeOf('pg_notify');

beforeEach(async () => {
  folder = fs.mkdtempSync(join(tmpdir(), 'sconce-data-'));
  await copyEmptyData(folder);
  vi.stubEnv('DATABASE_URL', '');
  vi.stubEnv('SCONCE_DATA', folder);
});
afterEach(async () => {
  await closeDatabase();
  vi.unstubAllEnvs();
  fs.rmSync(folder, { recursive: true });
});

describe("the embedded database's size", { timeout: 120_000 }, () => {
  it('stays small while one row is saved without a pause', async () => {
    const { id } = await Page.create({ body: '' });
    let largest = 0;
    async function write() {
      for (let count = 0; count < 150; count++) {
        await Page.save({ id, body: text() });
        largest = Math.max(largest, total());
      }
    }
    // 120 MB of rows, and as much WAL.
    await Promise.all([write(), write(), write(), write()]);
    expect(largest).toBeLessThan(100);
    expect(await sql`select from pg_stats where tablename = 'pages'`).toHaveLength(2);
  });

  it('shrinks when rows are deleted, and when receipts are old', async () => {
    await sql`insert into pages (body) select repeat(md5(n::text), 30) from generate_series(1, 30000) n`;
    await sql`insert into _sconce.receipts (id, answer, made)
      select body::bytea || id::text::bytea, body::bytea, now() - interval '2 hours' from pages limit 5000`;
    await sql`checkpoint`;
    await sql`delete from pages where id % 100 > 0`;
    await eventually(() => sizeOf('base/5')).toBeLessThan(13);
    expect(await Page.list()).toHaveLength(300);
  });

  it('stays small over processes that each write a little and are killed', async () => {
    const script = `
      import { randomBytes } from 'node:crypto';
      import { column, model, sql } from 'sconce/data';
      const Page = model('pages', { body: column.text() });
      await sql\`update pages set body = \${randomBytes(4_500_000).toString('base64')}\`;
      process.kill(process.pid, 'SIGKILL');`;
    await Page.create({ body: '' });
    await closeDatabase();
    for (let count = 0; count < 6; count++)
      await launch(root, ['--input-type=module', '-e', script], {
        DATABASE_URL: '',
        SCONCE_DATA: folder,
      }).ended;
    expect(await sql`select length(body) from pages`).toEqual([{ length: 6_000_000 }]);
    expect(sizeOf('base/5')).toBeLessThan(30);
  });

  it('shrinks at the first start in a folder that had no upkeep', async () => {
    await Page.create({ body: '' });
    await closeDatabase();
    fs.rmSync(join(folder, 'last-vacuum'));
    const bare = await PGlite.create(join(folder, 'postgres'));
    let body;
    for (let count = 0; count < 400; count++)
      await bare.query('update pages set body = $1', [(body = text())]);
    await bare.close();
    expect(total()).toBeGreaterThan(160);
    expect(await Page.list()).toEqual([{ id: 1, body }]);
    expect(total()).toBeLessThan(45);
  });
});
