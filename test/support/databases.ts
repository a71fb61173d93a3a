import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { closeDatabase, sql } from 'sconce/data';
import { afterAll, beforeAll, describe } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { findPostgres, startCluster } from '../programs/postgres-cluster.mjs';
import { launch } from './command.js';

/** In CI, the tests that need it run even without it, and so fail. */
export const hasPostgres = Boolean(process.env.CI || findPostgres());

/** Copies an empty embedded database to `folder`. Making one takes far longer. */
export async function copyEmptyData(folder: string) {
  const { version } = JSON.parse(
    fs.readFileSync(join(root, 'node_modules/@electric-sql/pglite/package.json'), 'utf8'),
  );
  const cached = join(root, 'node_modules/.cache', `sconce-pglite-${version}`);
  if (!fs.existsSync(cached)) {
    const draft = `${cached}-${process.pid}`;
    fs.mkdirSync(draft, { recursive: true });
    const script = `const { PGlite } = require('@electric-sql/pglite'); PGlite.create(process.argv[1]).then((db) => db.close())`;
    const { code, output } = await launch(root, ['-e', script, draft]).ended;
    // Half of a database must not be kept for every later run.
    if (code !== 0) throw new Error(`PGlite could not make a database: ${output}`);
    await fs.promises.rename(draft, cached).catch(() => fs.rmSync(draft, { recursive: true }));
  }
  fs.cpSync(cached, join(folder, 'postgres'), { recursive: true });
}

/** Runs a suite on each database. `outside` runs SQL from psql, where there is one. */
export function onBothDatabases(suite) {
  describe('on the embedded database', () => {
    let folder;
    beforeAll(async () => {
      folder = fs.mkdtempSync(join(tmpdir(), 'sconce-data-'));
      await copyEmptyData(folder);
      Object.assign(process.env, { DATABASE_URL: '', SCONCE_DATA: folder });
    });
    afterAll(async () => {
      await closeDatabase();
      fs.rmSync(folder, { recursive: true });
    });
    suite({ isPostgres: false, outside: (text) => sql(Object.assign([text], { raw: [text] })) });
  });

  describe.runIf(hasPostgres)('on PostgreSQL', () => {
    let cluster;
    beforeAll(async () => {
      cluster = await startCluster();
      process.env.DATABASE_URL = await cluster.createDatabase();
    });
    afterAll(async () => {
      await closeDatabase();
      await cluster?.remove();
    });
    suite({ isPostgres: true, outside: (text) => cluster.psql(process.env.DATABASE_URL, text) });
  });
}
