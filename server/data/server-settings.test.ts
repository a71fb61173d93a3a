// Results and promises are the same whatever PostgreSQL's settings are, also behind PgBouncer.
import { closeDatabase, column, model, mutation, query, sql } from 'sconce/data';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { findPgBouncer, startPgBouncer } from '../../test/programs/pgbouncer.mjs';
import { startCluster } from '../../test/programs/postgres-cluster.mjs';
import { hasPostgres, onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const Place = model('places', { longitude: column.number() }, { access: { read: 'public' } });
const Visit = model('visits', { place: column.reference(() => Place) });

const ODD = {
  extra_float_digits: '0',
  datestyle: "'SQL, DMY'",
  intervalstyle: 'iso_8601',
  timezone: "'Asia/Tokyo'",
  timezone_abbreviations: "'Australia'",
  bytea_output: 'escape',
  xmlbinary: 'hex',
  xmloption: 'document',
  array_nulls: 'off',
  transform_null_equals: 'on',
  quote_all_identifiers: 'on',
  gin_fuzzy_search_limit: '1',
  row_security: 'off',
  default_transaction_isolation: 'serializable',
  default_transaction_deferrable: 'on',
};
const ODD_ON_SERVER = {
  ...ODD,
  standard_conforming_strings: 'off',
  client_encoding: 'LATIN1',
  exit_on_error: 'on',
  synchronous_commit: 'off',
  session_replication_role: 'replica',
};

const values = async () =>
  (
    await sql`select -118.49259312072274::float8 as float, '01/02/2024'::date::text as day,
      '2024-01-02 03:04'::timestamptz as time, '2024-01-02 03:04 EST'::timestamptz as eastern,
      interval '1 day' as span, ${new Uint8Array([0, 92, 255])}::bytea as bytes,
      ${['a', null]}::text[] as list, 1 = null as unknown, 'a\\b' as slash, length(${'é😀'}) as length,
      quote_ident('a') as name, current_setting('xmlbinary') || current_setting('xmloption') as xml,
      current_setting('gin_fuzzy_search_limit') || current_setting('row_security') as rows,
      current_setting('transaction_isolation') <> 'serializable' as "isUsual"`
  )[0];
const VALUES = {
  float: -118.49259312072274,
  day: '2024-01-02',
  time: new Date('2024-01-02T03:04Z'),
  eastern: new Date('2024-01-02T08:04Z'),
  span: '1 day',
  bytes: new Uint8Array([0, 92, 255]),
  list: ['a', null],
  unknown: null,
  slash: 'a\\b',
  length: 2,
  name: 'a',
  xml: 'base64content',
  rows: '0on',
  isUsual: true,
};
const inQuery = (run) => query({ access: 'public', run })();
const inMutation = (run) => mutation({ access: 'public', run })();
const durability = async () => (await sql`show synchronous_commit`)[0].synchronous_commit;

async function expectUsualValues() {
  expect([await values(), await inQuery(values), await inMutation(values)]).toEqual(
    Array(3).fill(VALUES),
  );
}

async function expectStatementsOutsideTransactions() {
  await sql`create table marks (mark text)`;
  await sql`create procedure mark() language plpgsql as
    $$ begin insert into marks values (current_setting('timezone')); commit; end $$`;
  await sql`call mark()`;
  await sql`create index concurrently on marks (mark)`;
  await sql`vacuum marks`;
  const marks = await sql`select mark from marks`;
  expect(marks).toHaveLength(1);
  return marks[0].mark;
}

onBothDatabases(() => {
  it('what a connection was left with changes no value', async () => {
    for (const [name, value] of Object.entries(ODD))
      await sql(Object.assign([`set ${name} = ${value}`], { raw: [] }));
    await expectUsualValues();
    expect(await expectStatementsOutsideTransactions()).toBe('UTC');
  });

  it('a mutation can still choose its own settings, before any snapshot', async () => {
    const chosen = await inMutation(async () => {
      await sql`set transaction isolation level serializable`;
      await sql`set local timezone = 'Asia/Tokyo'`;
      return sql`select '2024-01-01 20:00Z'::timestamptz::date::text as day`;
    });
    expect(chosen).toEqual([{ day: '2024-01-02' }]);
  });

  it('a statement outside any call fails if its commit does', async () => {
    await sql`create table later (id integer unique deferrable initially deferred)`;
    await expect(sql`insert into later values (1), (1)`).rejects.toMatchObject({ code: '23505' });
  });
});

describe.runIf(hasPostgres)('with odd settings', () => {
  let cluster;
  beforeAll(async () => void (cluster = await startCluster()));
  afterAll(() => cluster?.remove());
  afterEach(async () => {
    await closeDatabase();
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  async function useDatabase(settings) {
    const url = await cluster.createDatabase();
    const alter = ([name, value]) =>
      `alter database ${url.split('/').pop()} set ${name} = ${value}`;
    await cluster.psql(url, Object.entries(settings).map(alter).join('; '));
    vi.stubEnv('DATABASE_URL', url);
    return url;
  }

  async function expectPromisesKept() {
    await expectUsualValues();
    expect([await durability(), await inMutation(durability)]).toEqual(['on', 'on']);
    await expect(Visit.create({ place: 404 })).rejects.toThrow(/Refers to no row|foreign key/);
    await expect(sql`insert into visits (place) values (404)`).rejects.toThrow();
    expect(await Visit.list()).toEqual([]);
  }

  it('on the database, values are exact, commits durable and references checked', async () => {
    await useDatabase(ODD_ON_SERVER);
    await expectPromisesKept();
  });

  it.each(['the URL', 'PGOPTIONS'])('in %s, the same holds', async (where) => {
    const url = await cluster.createDatabase();
    const options = Object.entries(ODD_ON_SERVER)
      .map(([name, value]) => `-c ${name}=${value.replace(/[' ]/g, '')}`)
      .join(' ');
    vi.stubEnv('PGOPTIONS', where === 'PGOPTIONS' ? options : '');
    vi.stubEnv(
      'DATABASE_URL',
      where === 'PGOPTIONS' ? url : `${url}?options=${encodeURIComponent(options)}`,
    );
    await expectPromisesKept();
  });

  it('a stronger synchronous_commit stays', async () => {
    await useDatabase({ synchronous_commit: 'remote_apply' });
    expect([await durability(), await inMutation(durability)]).toEqual(
      Array(2).fill('remote_apply'),
    );
  });

  it("the server's time-outs end neither a call that waits nor the listener", async () => {
    const url = await useDatabase({});
    const options = ['lock_timeout=1', 'idle_in_transaction_session_timeout=200'];
    const withOptions = (list) => `${url}?options=${list.map((one) => `-c%20${one}`).join('%20')}`;
    vi.stubEnv('DATABASE_URL', withOptions(options));
    vi.stubEnv('DATABASE_LISTEN_URL', withOptions(['idle_session_timeout=200']));
    const { id } = await Place.create({ longitude: 0 });
    const hasLasted = (state) =>
      eventually(() =>
        cluster.psql(
          url,
          `select bool_or(now() - state_change > '0.5 s') from pg_stat_activity where ${state}`,
        ),
      ).toBe('t');
    const move = mutation({
      access: 'public',
      async run() {
        await sql`update places set longitude = longitude + 1`;
        await hasLasted("state = 'idle in transaction'");
      },
    });
    const { call, connect, errors } = await serveModule({ move, Place });
    const places = (await connect()).watch('Place.list');
    const answers = await Promise.all([call('move'), call('move')]);
    expect(answers.map(({ status }) => status)).toEqual([200, 200]);
    await eventually(() => places.value).toEqual([{ id, longitude: 2 }]);
    await hasLasted("application_name = 'sconce listener'");
    expect(errors).toEqual([]);
  });

  it('a database that was made read-only stays so, and says why', async () => {
    const url = await useDatabase({});
    await Place.list();
    await closeDatabase();
    vi.stubEnv('DATABASE_URL', `${url}?options=-c%20default_transaction_read_only=on`);
    expect(await Place.list()).toEqual([]);
    for (const write of [() => Place.create({ longitude: 1 }), () => sql`delete from places`])
      await expect(write()).rejects.toThrow('default_transaction_read_only is on');
  });

  it('a role that cannot turn its references back on is told so', async () => {
    const url = await useDatabase({ session_replication_role: 'replica' });
    await cluster.psql(
      url,
      `create role plain login; alter database ${url.split('/').pop()} owner to plain`,
    );
    vi.stubEnv('DATABASE_URL', url.replace('sconce@', 'plain@'));
    await expect(Place.create({ longitude: 1 })).rejects.toThrow('references are not checked');
  });

  it('a database that is not in UTF8 gets a warning, and refuses what it cannot hold', async () => {
    const url = await cluster.createDatabase();
    await cluster.psql(url, "create database latin encoding 'LATIN1' template template0");
    vi.stubEnv('DATABASE_URL', url.replace(/\w+$/, 'latin'));
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(await sql`select upper(${'aé'}) like ${'A_'} as found`).toEqual([{ found: true }]);
    await expect(sql`select ${'😀'}::text`).rejects.toMatchObject({ code: 'invalid' });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('the encoding LATIN1')]]);
  });

  describe.runIf(process.env.CI || findPgBouncer())('behind PgBouncer', () => {
    let pooler;
    beforeAll(async () => void (pooler = await startPgBouncer(cluster.port)));
    afterAll(() => pooler?.remove());

    it('the same holds, watches are live, and nothing is left on the connection', async () => {
      const url = await useDatabase(ODD_ON_SERVER);
      vi.stubEnv('DATABASE_URL', pooler.urlFor(url));
      vi.stubEnv('DATABASE_LISTEN_URL', url);
      const state = () =>
        cluster.psql(
          pooler.urlFor(url),
          "select pg_backend_pid(), string_agg(name || setting, ' ' order by name) from pg_settings where name !~ '^plpgsql'",
        );
      const before = await state();
      await expectPromisesKept();
      await expectStatementsOutsideTransactions();
      const { connect, errors } = await serveModule({ Place });
      const places = (await connect()).watch('Place.list');
      const place = await Place.create({ longitude: VALUES.float });
      await eventually(() => places.value).toEqual([{ id: place.id, longitude: VALUES.float }]);
      expect([await state(), errors]).toEqual([before, []]);
    });

    it("the pooler's refusals are permanent, and its lost connections are not", async () => {
      const url = await cluster.createDatabase();
      vi.stubEnv('DATABASE_URL', `${pooler.urlFor(url)}?options=-c%20jit=off`);
      await expect(Place.list()).rejects.toThrow('cannot be used: unsupported startup parameter');
      await closeDatabase();
      vi.stubEnv('DATABASE_URL', pooler.urlFor(url));
      await Place.list();
      const lost = expect(sql`select pg_sleep(30)`).rejects.toThrow('is not available');
      await eventually(() =>
        cluster.psql(url, "select count(*) from pg_stat_activity where wait_event = 'PgSleep'"),
      ).toBe('1');
      await cluster.crash();
      await cluster.start();
      await lost;
    });
  });
});
