// Only a failure that can pass by itself is an outage, which a page answers by trying again.
import { closeDatabase, column, database, model, mutation, sql } from 'sconce/data';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { startCluster } from '../../test/programs/postgres-cluster.mjs';
import { hasPostgres, onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const Item = model('items', { size: column.integer() }, { access: { create: 'public' } });
const raw = (text) => sql(Object.assign([text], { raw: [text] }));
const callOf = async (run) => {
  const { call, errors } = await serveModule({ work: mutation({ access: 'public', run }) });
  return { ...(await call('work')), errors };
};

onBothDatabases(() => {
  const insert = (length) => () =>
    database(Item)
      .insertInto('items')
      .values(Array.from({ length }, (_, size) => ({ size })))
      .execute();

  it('a statement with too many parameters is refused at once, and the caller is told why', async () => {
    expect(await callOf(insert(65_536))).toMatchObject({
      status: 413,
      error: { code: 'too-large', message: expect.stringContaining('65,536 parameters') },
    });
    await expect(insert(65_536)()).rejects.toThrow('at most 65,535');
    expect((await callOf(insert(65_535))).value).toEqual([{ numInsertedOrUpdatedRows: 65_535n }]);
  });

  it.each([
    ['has a NUL', "select 'a\0b'", 'message'],
    ['lacks a parameter', 'select $1::text', 'parameter'],
    ['waits for data', 'copy items from stdin', 'Use `insert`'],
    ['recurses without end', 'select endless(1)', 'stack'],
  ])('a statement that %s is no outage, and the next one works', async (_title, text, message) => {
    await sql`create or replace function endless(n integer) returns integer language plpgsql
      as 'begin return endless(n + 1); end'`;
    const { status, errors } = await callOf(() => raw(text));
    expect([status, errors]).toMatchObject([500, [{ message: expect.stringContaining(message) }]]);
    expect(await sql`select 1 as one`).toEqual([{ one: 1 }]);
  });
});

describe.runIf(hasPostgres)('on a server', () => {
  let cluster, url;
  beforeAll(async () => {
    cluster = await startCluster();
    url = await cluster.createDatabase();
  });
  afterAll(() => cluster?.remove());
  afterEach(async () => {
    await closeDatabase();
    vi.unstubAllEnvs();
  });
  const use = (address) => vi.stubEnv('DATABASE_URL', address);

  it.each([
    ['a missing database', () => `${url}x`, /cannot be used: database "\w+" does not exist/],
    ['a missing role', () => url.replace('sconce@', 'nobody@'), /cannot be used: role "nobody"/],
    ['an unknown option', () => `${url}?options=-c%20wrong=1`, /cannot be used: unrecognized/],
    ['TLS that the server lacks', () => `${url}?ssl=require`, /cannot be used: .* support SSL/],
    ["the system's certificates", () => `${url}?sslrootcert=system`, /cannot be used: .* SSL/],
    ['several hosts', () => url.replace('@', '@127.0.0.1:1,'), /names several hosts/],
    ['a # in the password', () => url.replace('@', ':12#secret@'), /^(?!.*secret).*# as %23/],
    ['a / in the password', () => url.replace('@', ':12/secret@'), /^(?!.*secret).*\/ as %2F/],
  ])('a URL with %s is no outage', async (_title, address, message) => {
    use(address());
    await expect(Item.list()).rejects.toThrow(message);
  });

  it.each([
    '?pgbouncer=true&connection_limit=1&connect_timeout=15',
    '?sslmode=disable&channel_binding=require&application_name=me@home',
    '?ssl=false\n',
  ])('a URL that ends in %j works', async (ending) => {
    use(url.replace('postgres:', 'postgresql:').replace('@', ':p%2F@ss@') + ending);
    expect(await Item.list()).toEqual([]);
  });

  it('a wrong or missing password is no outage', async () => {
    await cluster.psql(url, "create role guarded login superuser password 'right'");
    await cluster.requirePassword('guarded');
    for (const login of ['guarded:wrong@', 'guarded@']) {
      use(url.replace('sconce@', login));
      await expect(Item.list()).rejects.toThrow(/cannot be used: .*password.* in DATABASE_URL/);
      await closeDatabase();
    }
  });

  it('a connection that is ended is an outage', async () => {
    use(url);
    const { status, errors } = await callOf(
      () => sql`select pg_terminate_backend(pg_backend_pid())`,
    );
    expect([status, errors[0].cause.code]).toEqual([503, '57P01']);
  });

  it('a standby is an outage, until it is promoted', async () => {
    use(url);
    const { call } = await serveModule({ Item });
    const create = async () => (await call('Item.create', { size: 1 })).status;
    expect(await create()).toBe(200);
    await cluster.restartAsStandby();
    await eventually(() => Item.list().catch(() => [])).toHaveLength(1);
    await expect(sql`delete from items`).rejects.toThrow(/not available: .*read-only/);
    expect(await create()).toBe(503);
    await cluster.psql(url, 'select pg_promote()');
    expect(await create()).toBe(200);
  });
});
