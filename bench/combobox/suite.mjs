import { bundle } from '../harness/bundle.mjs';
import { progress } from '../harness/progress.mjs';
import { markdownTable, round } from '../harness/report.mjs';
import { inTurn, summarize } from '../harness/statistics.mjs';
import { openTab } from '../harness/tab.mjs';

const SIZES = [100, 10_000];
const WARM_UPS = 2;

export async function run({ browser, rounds, wanted }) {
  const tab = await openTab(browser, await bundle('combobox', 'sconce.js'));
  const operations = new Set(tab.names.map((name) => name.split(',')[0]));
  const results = {};
  for (const operation of [...operations].filter(wanted.operation)) {
    const samples = new Map(SIZES.map((size) => [size, []]));
    for (let turn = 0; turn < WARM_UPS + rounds; turn++) {
      for (const size of inTurn(SIZES, turn)) {
        const name = `${operation}, ${size} options`;
        const { total } = await tab.time(name);
        await tab.call('rest', name);
        if (turn >= WARM_UPS) samples.get(size).push(total);
      }
      progress(`combobox, ${operation}`, Math.max(0, turn + 1 - WARM_UPS), rounds);
    }
    results[operation] = [...samples.values()].map(summarize);
  }
  await tab.close();
  const ratio = ([few, many]) => many.median / few.median;
  const rows = Object.entries(results).map(([operation, pair]) => [
    operation,
    ...pair.map(({ median, spread }) => `${round(median)} ±${(spread * 100).toFixed(0)}%`),
    ratio(pair).toFixed(2),
  ]);
  return {
    tables: [
      markdownTable([['Script and layout, ms', '100 options', '10,000 options', 'Ratio'], ...rows]),
    ],
    targets: () => [['Opening 10,000 options, of 100', ratio(results.Open), 1.5]],
  };
}
