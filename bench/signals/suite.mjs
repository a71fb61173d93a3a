import { meanRatio, resultsTable } from '../harness/report.mjs';
import { runWorkerSuite } from '../harness/worker-suite.mjs';
import { graphs, SHARES } from './graphs.mjs';
import { libraries } from './libraries.mjs';

export async function run(options) {
  const file = new URL('worker.mjs', import.meta.url);
  const contenders = Object.keys(libraries);
  const operations = [...Object.keys(graphs), SHARES];
  const results = await runWorkerSuite({ suite: 'signals', file, contenders, operations }, options);
  return {
    tables: [resultsTable('Time, ms', results, 'alien-signals')],
    targets: () => [
      ['Signals alone, of alien-signals', meanRatio(results, 'Sconce', 'alien-signals'), 1.2],
    ],
  };
}
