// Starts one version of an app after another, in the process of the test.
import { closeDatabase, sql } from 'sconce/data';
import { afterAll, beforeAll, beforeEach, vi } from 'vitest';
import { startCluster } from '../programs/postgres-cluster.mjs';

// As after an edit in the development server, a file's new models replace its old ones.
const hot = (globalThis[Symbol.for('sconce.hot')] = { edits: 0 });

/** Declares models in place of the last ones, and opens the database. With a `url`, it opens that one anew. */
export async function deploy(declare, url?) {
  if (url !== undefined) {
    await closeDatabase();
    process.env.DATABASE_URL = url;
  }
  hot.edits++;
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    const declared = declare();
    await sql`select 1`;
    return { ...declared, warnings: warn.mock.calls.join('\n') };
  } finally {
    warn.mockRestore();
  }
}

/** The message with which a start is refused. */
export const refusalOf = (declare, url?) =>
  deploy(declare, url).then(
    () => 'It started.',
    (error) => error.message,
  );

/** Gives each test a new database on one PostgreSQL. */
export function withNewDatabases() {
  let roles = 0;
  const database = {
    cluster: undefined,
    url: '',
    psql: (text) => database.cluster.psql(database.url, text),
    /** Makes a role that is no superuser, and may make schemas and tables. */
    async createRole() {
      const name = `role${++roles}`;
      const url = Object.assign(new URL(database.url), { username: name });
      await database.psql(
        `create role ${name} login; grant create on database ${url.pathname.slice(1)} to ${name}; grant create on schema public to ${name}`,
      );
      return { name, url: url.href };
    },
  };
  beforeAll(async () => void (database.cluster = await startCluster()), 120_000);
  beforeEach(async () => void (database.url = await database.cluster.createDatabase()));
  afterAll(async () => {
    await closeDatabase();
    await database.cluster?.remove();
  });
  return database;
}
