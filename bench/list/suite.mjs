import { bundle } from '../harness/bundle.mjs';
import { progress } from '../harness/progress.mjs';
import { ratios, resultsTable } from '../harness/report.mjs';
import { inTurn, summarize } from '../harness/statistics.mjs';
import { openTab } from '../harness/tab.mjs';

const PEER = 'Lit virtualizer';
const FILES = { [PEER]: 'lit.js', Sconce: 'sconce.js' };
const MEASURES = {
  ScriptDuration: 'Script in 60 frames, ms',
  TaskDuration: 'All main-thread work, ms',
};

/** Scrolling is paced by frames, so the time that it takes says nothing. The browser's counters do. */
async function counters({ session }) {
  const { metrics } = await session.send('Performance.getMetrics');
  return Object.fromEntries(metrics.map(({ name, value }) => [name, value * 1000]));
}

export async function run({ browser, rounds, wanted }) {
  const contenders = [];
  for (const [name, file] of Object.entries(FILES).filter(([one]) => wanted.contender(one))) {
    const tab = await openTab(browser, await bundle('list', file, {}));
    await tab.session.send('Performance.enable');
    contenders.push({ name, tab });
  }
  const results = Object.fromEntries(Object.keys(MEASURES).map((measure) => [measure, {}]));
  for (const operation of contenders[0].tab.names.filter(wanted.operation)) {
    const samples = Object.fromEntries(contenders.map(({ name }) => [name, []]));
    for (let round = -2; round < rounds; round++) {
      for (const { name, tab } of inTurn(contenders, round + 2)) {
        await tab.call('prepare', operation);
        const before = await counters(tab);
        await tab.call('act', operation);
        if (round >= 0) samples[name].push([before, await counters(tab)]);
        await tab.call('rest', operation);
      }
      progress(`list, ${operation}`, Math.max(0, round + 1), rounds);
    }
    for (const measure in MEASURES) {
      results[measure][operation] = Object.fromEntries(
        Object.entries(samples).map(([name, pairs]) => [
          name,
          summarize(pairs.map(([before, after]) => after[measure] - before[measure])),
        ]),
      );
    }
  }
  await Promise.all(contenders.map(({ tab }) => tab.close()));
  return {
    tables: Object.entries(MEASURES).map(([measure, title]) =>
      resultsTable(title, results[measure], PEER),
    ),
    targets: () => [
      [
        'Script, worst operation, of Lit virtualizer',
        Math.max(...ratios(results.ScriptDuration, 'Sconce', PEER)),
        1,
      ],
    ],
  };
}
