import pg from 'pg';
import { column, model } from 'sconce/data';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasPostgres } from '../../test/support/databases.js';
import { deploy, refusalOf, withNewDatabases } from '../../test/support/deploys.js';
import { eventually } from '../../test/support/live-client.js';

const { text, reference } = column;
const shop =
  (more = (_Stock) => ({})) =>
  () => {
    const Stock = model('stock', { name: text(), ...more(() => Stock) });
    return { Stock, Order: model('orders', { name: text(), ...more(() => Stock) }) };
  };
const withNote = shop(() => ({ note: text({ optional: true }) }));

describe.runIf(hasPostgres)('a deploy under traffic', { timeout: 120_000 }, () => {
  const database = withNewDatabases();

  async function connect() {
    const client = new pg.Client({ connectionString: database.url, application_name: 'report' });
    await client.connect();
    onTestFinished(() => client.end());
    return client;
  }

  /** Runs each transaction again and again, on a connection of its own. */
  async function startTraffic(transactions) {
    const traffic = { done: 0, errors: [], isOn: true };
    const clients = await Promise.all(transactions.map(connect));
    const loops = clients.map(async (client, at) => {
      while (traffic.isOn) {
        await client.query(transactions[at]).then(
          () => traffic.done++,
          (error) => traffic.errors.push(error.message),
        );
      }
    });
    await eventually(() => traffic.done).toBeGreaterThan(2 * clients.length);
    return async () => {
      traffic.isOn = false;
      await Promise.all(loops);
      return traffic.errors;
    };
  }

  const readThenWrite = (read, written, first = '') =>
    `${first} select count(*) from ${read}; select pg_sleep(0.01 + random() / 50); insert into ${written} (name) values ('x')`;
  const times = (count, text) => Array(count).fill(text);

  it.for([
    ['reads the first table and writes the second', times(6, readThenWrite('stock', 'orders'))],
    ['reads the second table and writes the first', times(6, readThenWrite('orders', 'stock'))],
    [
      'does both',
      [
        ...times(6, readThenWrite('stock', 'orders')),
        ...times(6, readThenWrite('orders', 'stock')),
      ],
    ],
  ])(
    'adds a column to two tables, and fails no client, while traffic %s',
    async ([, transactions]) => {
      await deploy(shop(), database.url);
      const stop = await startTraffic(transactions);
      const { Stock, Order } = await deploy(withNote, database.url).finally(stop);
      expect(await stop()).toEqual([]);
      expect(await Stock.create({ name: 'a', note: 'b' })).toMatchObject({ note: 'b' });
      expect(await Order.create({ name: 'a', note: 'b' })).toMatchObject({ note: 'b' });
    },
  );

  it("adds a reference between two tables that pages' mutations use in both orders", async () => {
    await deploy(shop(), database.url);
    const receipt = 'insert into _sconce.receipts (id) values (uuid_send(gen_random_uuid()));';
    const stop = await startTraffic([
      ...times(6, readThenWrite('stock', 'orders', receipt)),
      ...times(6, readThenWrite('orders', 'stock', receipt)),
    ]);
    const linked = shop((Stock) => ({ item: reference(Stock, { optional: true }) }));
    const { Order } = await deploy(linked, database.url).finally(stop);
    expect(await stop()).toEqual([]);
    await expect(Order.create({ name: 'a', item: -1 })).rejects.toThrow('Refers to no row');
  });

  it('lets others use a table while it waits for a long transaction, and goes on when that ends', async () => {
    await deploy(shop(), database.url);
    const [long, other] = [await connect(), await connect()];
    await long.query('begin; select from stock');
    const deploying = deploy(withNote, database.url);
    const waiting = "select from pg_locks where mode = 'AccessExclusiveLock' and not granted";
    await eventually(async () => (await other.query(waiting)).rowCount).toBe(1);
    await other.query("insert into stock (name) values ('meanwhile')");
    await long.query('commit');
    expect(await (await deploying).Stock.list()).toEqual([
      { id: 1, name: 'meanwhile', note: null },
    ]);
  });

  it('gives up on a table that stays in use, and names who holds it', async () => {
    await deploy(shop(), database.url);
    await (await connect()).query('begin; select from stock');
    expect(await refusalOf(withNote, database.url)).toMatch(
      /The table "stock" stayed in use by process \d+ \(report, idle in transaction, for [^]*Nothing was changed/,
    );
  });
});
