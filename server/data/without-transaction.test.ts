import { CallError, column, model, mutation, query } from 'sconce/data';
import { beforeEach, expect, it } from 'vitest';
import { CALL_ID } from '../../core/live/protocol.js';
import { onBothDatabases } from '../../test/support/databases.js';
import { serveModule } from '../../test/support/live-client.js';

const Try = model('tries', { text: column.text() });
const texts = async () => (await Try.list()).map(({ text }) => text);
const loose = (run) => mutation({ access: 'public', transaction: false, run });
/** So the call has a transaction, and a connection, before `run` begins. */
const auth = async () => (await Try.list(), undefined);

onBothDatabases(({ outside }) => {
  beforeEach(async () => {
    await Try.list();
    await outside('truncate tries');
  });

  it('keeps what a refused call wrote, but not what a mutation inside it rolled back', async () => {
    const inner = mutation({
      async run() {
        await Try.create({ text: 'undone' });
        throw new CallError('invalid', 'No.');
      },
    });
    const attempt = loose(async (_input, { afterCommit }) => {
      afterCommit(() => Try.create({ text: 'after' }));
      await Try.create({ text: 'kept' });
      await inner();
    });
    const { call } = await serveModule({ attempt }, { auth });
    expect((await call('attempt', undefined, { [CALL_ID]: 'refused' })).error.message).toBe('No.');
    await expect(attempt()).rejects.toThrow('No.');
    expect(await texts()).toEqual(['kept', 'kept']);
  });

  it('holds no connection while it waits, and repeats its answer to a call that comes again', async () => {
    let begin, finish;
    const begun = new Promise((resolve) => (begin = resolve));
    const slow = loose(async () => {
      const { id } = await Try.create({ text: 'once' });
      await new Promise((resolve) => begin((finish = resolve)));
      return id;
    });
    const { call } = await serveModule({ slow }, { auth });
    const send = () => call('slow', undefined, { [CALL_ID]: 'repeated' });
    const first = send();
    await begun;
    expect(await texts()).toEqual(['once']);
    finish();
    const { value } = await first;
    expect((await send()).value).toBe(value);
    expect(await Try.list()).toEqual([{ id: value, text: 'once' }]);
  });

  it('still has its access and its time limit', async () => {
    const closed = mutation({ transaction: false, run: () => Try.create({ text: 'no' }) });
    const endless = loose(() => new Promise(() => {}));
    const { call } = await serveModule({ closed, endless }, { limits: { queryTime: 500 } });
    expect((await call('closed')).error.code).toBe('forbidden');
    expect((await call('endless')).error.code).toBe('timeout');
  });

  it('may be called by its like, but not inside a transaction', async () => {
    const inner = loose(() => Try.create({ text: 'inner' }));
    await loose(() => inner())();
    for (const make of [mutation, query]) {
      await expect(make({ run: () => inner() })()).rejects.toThrow(
        /`transaction: false`, but its caller is in a transaction/,
      );
    }
    expect(await texts()).toEqual(['inner']);
  });

  it("gives a mutation its caller's address, which only a proxy's own entry decides", async () => {
    const where = mutation({ access: 'public', run: (_input, { address }) => address });
    const { call } = await serveModule({ where });
    const via = async (list) => (await call('where', undefined, { 'x-forwarded-for': list })).value;
    expect((await call('where')).value).toContain('127.0.0.1');
    expect(await via('198.51.100.1, 203.0.113.9')).toBe('203.0.113.9');
    expect(await via('2001:db8::1')).toBe(await via('2001:db8::2'));
    expect(await where()).toBe('');
  });
});

it('refuses options that make no sense', () => {
  const run = () => {};
  expect(() => mutation({ transaction: 'no', run })).toThrow('true or false, not "no"');
  expect(() => mutation({ transaction: false, isolation: 'serializable', run })).toThrow(
    'has no isolation',
  );
  expect(() => query({ transaction: false, run })).toThrow('transaction');
});
