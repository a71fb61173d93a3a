import { bundleModule } from '../harness/bundle.mjs';
import { printProfile, recordProfile } from '../harness/profile.mjs';
import { progress } from '../harness/progress.mjs';
import { meanRatio, ratiosTable, resultsTable } from '../harness/report.mjs';
import { inTurn, summaries } from '../harness/statistics.mjs';
import { openTab } from '../harness/tab.mjs';
import { pageOf } from '../server/page-of.mjs';

const FILES = { Lit: 'lit.js', Stencil: 'stencil.js', Sconce: 'sconce.js' };
const OPERATION = 'Hydrate 1,000';
const MEASURES = { script: 'Script', total: 'With style and layout' };
/** For the browser's own start. No code of a contender outlives its page. */
const WARM_UP_ROUNDS = 1;

const RUNNER = `
  import { expose } from './harness/page.js';
  import { operations } from './hydration/operations.js';
  expose(operations);`;

/** Each sample is a new page in a new process, timed from the first statement of the bundle. */
export async function run({ browser, rounds, wanted, profile }) {
  const runner = await bundleModule(RUNNER, { readable: profile });
  const contenders = [];
  for (const [name, file] of Object.entries(FILES).filter(([one]) => wanted.contender(one))) {
    const lazyScript = await bundleModule(`export { done } from './hydration/${file}';`, {
      readable: profile,
      banner: 'globalThis.evaluationStart = performance.now();',
    });
    contenders.push({ name, page: { markup: await pageOf(name), lazyScript }, samples: [] });
  }

  async function inNewTab(page, measure) {
    const tab = await openTab(browser, runner, page);
    const result = await measure(tab);
    await tab.close();
    return result;
  }

  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const { page, samples } of inTurn(contenders, round + WARM_UP_ROUNDS)) {
      const times = await inNewTab(page, (tab) => tab.time(OPERATION));
      if (round >= 0) samples.push(times);
    }
    progress('hydration', Math.max(0, round + 1), rounds);
  }
  for (const { name, page } of profile ? contenders : []) {
    await printProfile(`${name}, ${OPERATION}`, rounds, () =>
      inNewTab(page, (tab) => recordProfile(tab, OPERATION)),
    );
  }

  const results = {};
  const groups = {};
  for (const [key, label] of Object.entries(MEASURES)) {
    results[label] = summaries(contenders, ({ samples }) => samples.map((times) => times[key]));
    groups[label] = { [OPERATION]: results[label] };
  }
  return {
    tables: [
      ratiosTable(OPERATION, groups, ['Lit']),
      resultsTable(`${OPERATION}, ms`, results),
    ].filter(Boolean),
    targets: () => [
      ['With style and layout, of Lit', meanRatio(groups[MEASURES.total], 'Sconce', 'Lit'), 1],
    ],
  };
}
