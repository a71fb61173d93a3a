// Random orders of writes, answers, refusals and faults. In each update, the page must agree with
// a plain model: a list of the writes that it has made, less those that it has seen refused.
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { findPgBouncer, startPgBouncer } from '../programs/pgbouncer.mjs';
import { startCluster } from '../programs/postgres-cluster.mjs';
import { hasPostgres } from '../support/databases.js';
import { LANES, startNetwork } from '../support/gated-network.js';
import { clientOf } from '../support/live-client.js';
import { openPage } from '../support/live-project.js';
import { useOptimisticApp } from '../support/optimistic-app.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 8);
const app = useOptimisticApp();

const lane = fc.constantFrom(...LANES);
const weighted = (weight, ...parts) => ({
  weight,
  arbitrary: fc.tuple(
    ...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)),
  ),
});
const step = fc.oneof(
  weighted(6, 'write', fc.constantFrom('good', 'good', 'good', 'bad', 'idle')),
  weighted(3, 'other'),
  weighted(4, 'hold', lane),
  weighted(5, 'pass', lane, fc.nat(3)),
  weighted(4, 'open', lane),
  weighted(1, 'lose', fc.constantFrom('requests', 'answers')),
  weighted(1, 'cut', fc.boolean()),
  weighted(1, 'reconnect'),
  weighted(2, 'switch', fc.nat(3)),
  weighted(1, 'refetch'),
);

/** In the page. Each update is compared with the model, and what differs goes to `faults`. */
function observe() {
  const { addNow, count, effect, entries, list, signal, texts, watch } = globalThis.app;
  const model = signal([]);
  const copy = signal(0);
  const copies = [0, 1, 2, 3].map((copy) => watch(texts, { list, copy }));
  const moving = watch(texts, () => ({ list, copy: 10 + copy.get() }));
  const faults = [];
  const calls = [];
  const compare = (what, found, wanted) =>
    `${found}` === `${wanted}` || faults.push(`${what}: ${found} instead of ${wanted}`);
  const own = (all) => all.filter((text) => !text.startsWith('other'));
  let before = [];
  effect(() => {
    const rows = entries.get();
    compare('rows', own(rows.map(({ text }) => text)), model.get());
    compare('count', count.get().own, model.get().length);
    compare('unlifted', count.get().pending, rows.filter(({ id }) => id < 0).length);
    const started = copies[copy.get()].get();
    if (started) compare('a watch that started', own(started), model.get());
    // While it loads, a resource keeps the value for its last input.
    if (!moving.loading.get()) compare('a watch that moved', own(moving.get()), model.get());
    for (const row of rows) {
      const old = before.find(({ id, text }) => id === row.id && text === row.text);
      if (old && old !== row) faults.push(`${row.text} has lost its identity`);
    }
    before = rows;
  });
  function write(text) {
    if (!text.startsWith('idle')) model.update((all) => [...all, text]);
    const onRefusal = ({ code }) => {
      compare(`the refusal of ${text}`, code, text.startsWith('bad') ? 'invalid' : 'none');
      model.update((all) => all.filter((one) => one !== text));
    };
    const onSuccess = () => {
      const isPending = entries.get().some((row) => row.text === text && row.id < 0);
      compare(`${text} is pending after its call`, isPending, false);
    };
    calls.push(addNow({ list, text }).then(onSuccess, onRefusal));
  }
  Object.assign(globalThis, { faults, calls, write, copy, moving });
}

async function checkOrders(seed, calls, sockets, options?) {
  const network = await startNetwork(calls.url, sockets.url, options);
  const page = await openPage(app.browser, network.url);
  const other = clientOf(calls.url);
  // It ends the waits before the next tries.
  const hurry = () => page.evaluate(() => dispatchEvent(new Event('online')));
  let runs = 0;

  async function run(steps) {
    const list = `${seed}-${runs++}`;
    const saved = [];
    await page.goto(`${network.url}?list=${list}`);
    await page.locator('#connection', { hasText: 'open' }).waitFor();
    await page.evaluate(observe);
    const actions = {
      write(at, kind) {
        if (kind === 'good') saved.push(kind + at);
        return page.evaluate((text) => write(text), kind + at);
      },
      other: (at) => other.call('add', { list, text: `other${at}` }),
      hold: (_at, lane) => network[lane].hold(),
      // A socket keeps its order, and requests do not.
      pass: (_at, lane, place) => network[lane].pass(/requests|answers/.test(lane) ? place : 0),
      open: (_at, lane) => network[lane].open(),
      lose: (_at, lane) => (network[lane].pass(0, true), hurry()),
      cut: (_at, staysDown) => ((network.isSocketDown = staysDown), network.cutSocket()),
      reconnect: () => ((network.isSocketDown = false), hurry()),
      switch: (_at, to) => page.evaluate((to) => copy.set(to), to),
      refetch: () => page.evaluate(() => moving.refetch()),
    };
    try {
      for (const [at, [name, ...rest]] of steps.entries()) {
        await actions[name](at, ...rest);
        // A trip to each side, in which most of what the step has set off can happen.
        await other.call('tally', list);
        expect(await page.evaluate(() => faults)).toEqual([]);
      }
    } finally {
      network.mend();
    }
    await hurry();
    await page.evaluate(() => Promise.all(calls));
    const { value: stored } = await other.call('Entry.list', { where: { list } });
    expect(stored.map(({ text }) => text).filter((text) => !/^other/.test(text))).toEqual(saved);
    await expect
      .poll(() => hurry().then(() => page.evaluate(() => app.entries.get())), { timeout: 30_000 })
      .toEqual(stored);
    expect(await page.evaluate(() => faults)).toEqual([]);
    expect(page.problems).toEqual([]);
  }

  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 40 }), run), {
    seed,
    numRuns: RUNS,
    // Real time passes between the steps, so a shorter list need not fail again.
    endOnFailure: true,
  });
}

describe('each write shows exactly once, in any order', { timeout: RUNS * 45_000 }, () => {
  it('on the embedded database', async () => {
    const server = await app.project.serve('start');
    await checkOrders(1, server, server);
  });

  it('with a server that is too old to report on writes', async () => {
    const server = await app.project.serve('start');
    await checkOrders(2, server, server, { isOld: true });
  });

  it.runIf(hasPostgres)(
    'with calls and the socket in two processes, behind PgBouncer',
    async () => {
      const cluster = await startCluster();
      onTestFinished(() => cluster.remove());
      const direct = await cluster.createDatabase();
      let pooled = direct;
      if (process.env.CI || findPgBouncer()) {
        const bouncer = await startPgBouncer(cluster.port);
        onTestFinished(() => bouncer.remove());
        pooled = bouncer.urlFor(direct);
      }
      const env = { DATABASE_URL: pooled, DATABASE_LISTEN_URL: direct };
      const calls = await app.project.serve('start', env);
      await checkOrders(3, calls, await app.project.serve('start', env));
    },
  );
});
