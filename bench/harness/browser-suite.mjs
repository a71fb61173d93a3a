import { bundle } from './bundle.mjs';
import { printProfile, recordProfile } from './profile.mjs';
import { progress } from './progress.mjs';
import { inTurn, summaries } from './statistics.mjs';
import { openTab } from './tab.mjs';

const WARM_UP_ROUNDS = 3;
const HEAP_ROUNDS = 3;
/** A contender that needs this long for one step, in ms, takes one turn in four. */
const SLOW = 2000;

/**
 * Times each operation of `bench/<suite>/operations.js` on each of `files` (name → file), and
 * weighs the heap after `heapOperation`. Returns `{ script, total, heap }`, each a table of results.
 */
export async function runBrowserSuite({ suite, files, heapOperation }, options) {
  const { browser, rounds, wanted, profile, hidden } = options;
  const contenders = [];
  for (const [name, file] of Object.entries(files)) {
    if (wanted.contender(name)) {
      const script = await bundle(suite, file, { readable: profile });
      contenders.push({ name, script, tab: await openTab(browser, script, { hidden }) });
    }
  }

  const results = { script: {}, total: {}, heap: {} };
  for (const operation of contenders[0].tab.names.filter(wanted.operation)) {
    const samples = new Map(contenders.map((contender) => [contender, []]));
    for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
      for (const contender of inTurn(contenders, round + WARM_UP_ROUNDS)) {
        const isSlow = contender.last?.operation === operation && contender.last.script > SLOW;
        if (isSlow && round % 4 !== 0) continue;
        const times = await contender.tab.time(operation);
        contender.last = { operation, ...times };
        if (!(await contender.tab.rest(operation, SLOW))) {
          await contender.tab.close();
          contender.tab = await openTab(browser, contender.script, { hidden });
        }
        if (round >= 0) samples.get(contender).push(times);
      }
      progress(`${suite}, ${operation}`, Math.max(0, round + 1), rounds);
    }
    for (const measure of ['script', 'total']) {
      results[measure][operation] = summaries(contenders, (contender) =>
        samples.get(contender).map((times) => times[measure]),
      );
    }
    for (const { name, tab } of profile ? contenders : []) {
      await printProfile(`${name}, ${operation}`, rounds, () => recordProfile(tab, operation));
    }
  }
  await Promise.all(contenders.map(({ tab }) => tab.close()));

  if (heapOperation && wanted.operation(heapOperation)) {
    const heaps = new Map(contenders.map((contender) => [contender, []]));
    for (let round = 0; round < HEAP_ROUNDS; round++) {
      for (const contender of contenders) {
        heaps.get(contender).push(await weigh(browser, contender.script, heapOperation));
      }
      progress(`${suite}, heap`, round + 1, HEAP_ROUNDS);
    }
    for (const measure of ['Whole page', 'Growth']) {
      results.heap[measure] = summaries(contenders, (contender) =>
        heaps.get(contender).map((heap) => heap[measure] / 1e6),
      );
    }
  }
  return results;
}

async function weigh(browser, script, operation) {
  const tab = await openTab(browser, script);
  // The code that shows an empty page is compiled first, so that it does not count as growth.
  await tab.call('prepare', operation);
  await tab.call('rest', operation);
  const before = await tab.heap();
  await tab.call('prepare', operation);
  await tab.call('act', operation);
  const after = await tab.heap();
  await tab.close();
  return { 'Whole page': after, Growth: after - before };
}
