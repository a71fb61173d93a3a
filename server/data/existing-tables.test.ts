import pg from 'pg';
import { column, model, query, sql } from 'sconce/data';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasPostgres, onBothDatabases } from '../../test/support/databases.js';
import { deploy, refusalOf, withNewDatabases } from '../../test/support/deploys.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const { decimal, text, integer, number, oneOf, reference, timestamp } = column;
let [count, name] = [0, ''];
const over =
  (columns, options = {}) =>
  () => ({ Customer: model(name, columns, { existing: true, access: 'public', ...options }) });

async function watchOf(Customer, input?) {
  const page = await (await serveModule({ Customer })).connect();
  const watch = page.watch('Customer.list', input);
  await eventually(() => watch.value).toBeDefined();
  return watch;
}

beforeEach(() => void (name = `customers${++count}`));

onBothDatabases(({ outside }) => {
  // A refused start leaves its model declared, and the embedded database has no other way in.
  beforeEach(() => deploy(() => ({ Other: model('other', {}) })).then(() => {}));
  const create = (columns) => outside(`create table ${name} (${columns})`);
  const structure = () =>
    sql`select column_name, data_type, is_nullable, column_default from information_schema.columns where table_name = ${name}
      union all select indexname, indexdef, null, null from pg_indexes where tablename = ${name} order by 1`;

  it('changes nothing of the table but its triggers, and narrows its watches', async () => {
    await create(
      "id serial primary key, city varchar(20) not null default 'Oslo', born timestamp, secret text",
    );
    const before = await structure();
    const { Customer, warnings } = await deploy(
      over({ city: text({ default: 'Lima', index: true }), born: timestamp({ optional: true }) }),
    );
    expect([warnings, await structure()]).toEqual(['', before]);
    let runs = 0;
    const inOslo = query({
      access: 'public',
      run: () => (runs++, Customer.list({ where: { city: 'Oslo' } })),
    });
    const page = await (await serveModule({ inOslo })).connect();
    const watch = page.watch('inOslo');
    await page.sync();
    await outside(`insert into ${name} (city) values ('Rome')`);
    await page.sync();
    expect(runs).toBe(1);
    await outside(`insert into ${name} default values`);
    await eventually(() => watch.value).toEqual([{ id: 2, city: 'Oslo', born: null }]);
  });

  it('refuses a table that does not fit, and names every difference', async () => {
    await create('id uuid primary key, price numeric(8, 2), tags text[], city text');
    await outside(`insert into ${name} (id) values (gen_random_uuid())`);
    const message = await refusalOf(
      over({ price: number(), tags: text(), city: text(), twon: text() }),
    );
    expect(message).toMatch(/\.id is uuid in the database[^]*Put `id: 'uuid'`/);
    expect(message).toMatch(/\.price is numeric\(8,2\)[^]*column\.decimal\(\)/);
    expect(message).toMatch(/\.tags is text\[][^]*Leave it out/);
    expect(message).toMatch(/\.city is required in the model, but some rows have null/);
    expect(message).toMatch(
      /\.twon is in the model, but not in the table[^]*id, price, tags, city/,
    );
  });

  it.for([
    [undefined, 'there is no table or view of that name'],
    ['key integer primary key', 'has no column id'],
    ['id integer', 'has no primary key or unique index'],
  ])('refuses a table of (%s)', async ([columns, message]) => {
    await (columns && create(columns));
    expect(await refusalOf(over({}))).toContain(message);
  });

  it('compares a oneOf with an enum, also under a domain', async () => {
    await outside(`create type ${name}_size as enum ('small', 'large')`);
    await outside(`create domain ${name}_kind as ${name}_size not null`);
    await create(`id serial primary key, size ${name}_kind`);
    expect(await refusalOf(over({ size: oneOf(['small', 'huge']) }))).toContain(
      'does not have huge',
    );
    expect((await deploy(over({ size: oneOf(['small']) }))).warnings).toContain(
      'can also hold large',
    );
    expect((await deploy(over({ size: oneOf(['large', 'small']) }))).warnings).toBe('');
  });

  it('warns of each promise of the model that the table does not keep', async () => {
    await create('id serial primary key, email text, parent integer not null, code text not null');
    const { warnings } = await deploy(() => {
      const columns = { email: text({ unique: true }), parent: reference(() => Customer) };
      const { Customer } = over(columns)();
      return {};
    });
    expect(warnings).toContain('.email is required in the model, but the table allows null');
    expect(warnings).toContain('is unique by email in the model, but has no such index');
    expect(warnings).toContain('but has no foreign key');
    expect(warnings).toContain('gives no value to code');
  });

  it('rounds no decimal, and takes more places once the column has them', async () => {
    await create(
      'id serial primary key, cost numeric(6, 2), whole numeric(4), rough numeric(4, -2), free numeric',
    );
    const any = () => decimal({ optional: true });
    const { Customer } = await deploy(
      over({ cost: any(), whole: any(), rough: any(), free: any() }),
    );
    const row = await Customer.create({
      cost: '1.2300',
      whole: '2.0',
      rough: '300',
      free: '1.239',
    });
    expect(row).toEqual({ id: 1, cost: '1.23', whole: '2', rough: '300', free: '1.239' });
    await expect(
      Customer.save({ id: 1, cost: '1.239', whole: '2.5', rough: '350' }),
    ).rejects.toHaveProperty('data.fields', {
      cost: 'Must have at most 2 decimal places.',
      whole: 'Must be a whole number.',
      rough: 'Must be a multiple of 100.',
    });
    expect(await Customer.list()).toEqual([row]);
    await outside(`alter table ${name} alter cost type numeric(7, 3)`);
    expect((await Customer.save({ id: 1, cost: '1.239' })).cost).toBe('1.239');
  });

  it('logs once what to do about a required column that `create` left out', async () => {
    await create('id serial primary key, made timestamp not null');
    const { Customer } = await deploy(over({ made: timestamp() }));
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    warn.mockClear();
    for (const fields of [{ made: null }, {}, {}]) {
      await expect(Customer.create(fields)).rejects.toThrow('made: Required.');
    }
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/no value for \w+\.made.*`default: 'now'`/)],
    ]);
  });

  it("lets a model of Sconce's own refer to it", async () => {
    await create('id integer generated always as identity primary key');
    const { Customer, Order } = await deploy(() => {
      const { Customer } = over({})();
      return {
        Customer,
        Order: model(`${name}_orders`, { by: reference(() => Customer, { onDelete: 'cascade' }) }),
      };
    });
    await Order.create({ by: (await Customer.create({})).id });
    await expect(Order.create({ by: 9 })).rejects.toThrow('Refers to no row');
    await Customer.delete(1);
    expect(await Order.list()).toEqual([]);
  });

  it('does not take the table for its own when `existing` is removed', async () => {
    await create('id bigint generated by default as identity primary key');
    await deploy(over({}));
    expect(
      await refusalOf(over({ more: integer({ optional: true }) }, { existing: false })),
    ).toMatch(/that Sconce did not make[^]*another name[^]*existing: true[^]*--adopt/);
  });

  it('follows a filter on a column whose equal values differ as text', async () => {
    await create('id serial primary key, code char(5) not null');
    const watch = await watchOf((await deploy(over({ code: text() }))).Customer, {
      where: { code: 'ab' },
    });
    await outside(`insert into ${name} (code) values ('ab')`);
    await eventually(() => watch.value).toHaveLength(1);
  });

  it("follows the other tool's migrations, which fire no trigger", async () => {
    await outside(`create type ${name}_state as enum ('paid')`);
    await create(
      `id serial primary key, code text not null, next text not null, state ${name}_state not null`,
    );
    await outside(`insert into ${name} values (1, 'a', 'b', 'paid'), (2, 'b', 'a', 'paid')`);
    const { Customer } = await deploy(over({ code: text(), state: text() }));
    const watch = await watchOf(Customer, { where: { code: 'a' } });
    await outside(
      `do $$ begin alter table ${name} drop code; alter table ${name} rename next to code; end $$`,
    );
    await eventually(() => watch.value).toEqual([{ id: 2, code: 'a', state: 'paid' }]);
    await outside(`alter type ${name}_state rename value 'paid' to 'settled'`);
    await eventually(() => watch.value[0].state).toBe('settled');
    await outside(`alter table ${name} alter code type char(2)`);
    await eventually(() => watch.value[0].code).toBe('a ');
    await outside(`insert into ${name} values (3, 'a', 'settled')`);
    await eventually(() => watch.value).toHaveLength(2);
  });

  it.for([
    [
      'has 1,000 columns',
      Array.from({ length: 1000 }, (_, at) => `c${at} integer`).join(),
      'default values',
    ],
    ['holds JSON that jsonb cannot', 'more json', `(more) values ('"\\u0000"')`],
  ])("fails no other program's write to a table that %s", async ([, columns, values]) => {
    await create(`id serial primary key, ${columns}`);
    const watch = await watchOf((await deploy(over({}))).Customer, { where: { id: 1 } });
    await outside(`insert into ${name} ${values}`);
    await eventually(() => watch.value).toEqual([{ id: 1 }]);
  });

  it.for([
    [
      'a view',
      (base) => [`create table ${base} (id integer)`, `create view ${name} as table ${base}`],
    ],
    [
      'a partitioned table',
      (base) => [
        `create table ${name} (id integer primary key) partition by range (id)`,
        `create table ${base} partition of ${name} default`,
      ],
    ],
  ])('polls %s, and says so', async ([, statements]) => {
    for (const statement of statements(`${name}_base`)) await outside(statement);
    const { Customer, warnings } = await deploy(over({}));
    expect(warnings).toContain(`Watches of ${name} poll every two seconds`);
    const watch = await watchOf(Customer);
    await outside(`insert into ${name}_base values (1)`);
    await eventually(() => watch.value).toEqual([{ id: 1 }]);
  });
});

describe.runIf(hasPostgres)('a table that another role owns', { timeout: 60_000 }, () => {
  const database = withNewDatabases();
  const { psql } = database;
  const triggers = () =>
    psql(`select count(*) from pg_trigger where tgrelid = '${name}'::regclass`);

  async function grant(privileges) {
    const role = await database.createRole();
    await psql(
      `create table ${name} (id serial primary key); grant ${privileges} on ${name} to ${role.name}`,
    );
    return role;
  }

  async function expectFollowed(Customer) {
    const { connect, errors, close } = await serveModule({ Customer });
    const watch = (await connect()).watch('Customer.list');
    await eventually(() => watch.value).toEqual([]);
    await psql(`insert into ${name} (id) values (1)`);
    await eventually(() => watch.value).toEqual([{ id: 1 }]);
    await psql(`delete from ${name}`);
    expect(errors).toEqual([]);
    await close();
  }

  it('is polled, with a message whose grant makes it live', async () => {
    const { url } = await grant('select');
    const polled = await deploy(over({}), url);
    expect(polled.warnings).toMatch(
      /poll every two seconds, since this role may not add a trigger/,
    );
    await expectFollowed(polled.Customer);
    await psql(/`(grant .*?)`/.exec(polled.warnings)[1]);
    const live = await deploy(over({}), url);
    expect([live.warnings, await triggers()]).toEqual(['', '4']);
    await expectFollowed(live.Customer);
  });

  it('can be read and watched by a role that may make nothing', async () => {
    const role = await grant('select');
    await psql(
      `revoke create on database ${new URL(role.url).pathname.slice(1)} from ${role.name}`,
    );
    const { Customer, warnings } = await deploy(over({}), role.url);
    expect(warnings).toContain('create schema _sconce authorization');
    await expectFollowed(Customer);
  });

  it('is reported if row security hides all of its rows', async () => {
    const { url } = await grant('select, trigger');
    await psql(`alter table ${name} enable row level security`);
    expect((await deploy(over({}), url)).warnings).toContain('has row security and no policy');
  });

  it('is refused to a role that may not read it', async () => {
    expect(await refusalOf(over({}), (await grant('insert')).url)).toContain('may not read');
  });

  it('is polled if a long transaction keeps the triggers from being added', async () => {
    await psql(`create table ${name} (id serial primary key)`);
    const long = new pg.Client(database.url);
    await long.connect();
    onTestFinished(() => long.end());
    await long.query(`begin; insert into ${name} (id) values (9)`);
    const { Customer, warnings } = await deploy(over({}), database.url);
    expect(warnings).toContain('its trigger could not be added: it stayed in use');
    await expectFollowed(Customer);
  });
});
