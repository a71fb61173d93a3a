import { resultsTable } from '../harness/report.mjs';
import { runWorkerSuite } from '../harness/worker-suite.mjs';
import { COUNTS, operationOf, shapes } from './pages.mjs';

const file = new URL('worker.mjs', import.meta.url);
const contenders = ['parse5', 'Sconce'];

export async function run(options) {
  const names = Object.keys(shapes);
  const operations = names.flatMap((shape) => COUNTS.map((count) => operationOf(shape, count)));
  const times = await runWorkerSuite({ suite: 'foreign', file, contenders, operations }, options);
  const growth = (shape) => {
    const [small, large] = COUNTS.map((count) => times[operationOf(shape, count)].Sconce.median);
    return large / small;
  };
  return {
    tables: [resultsTable('Time, ms', times, 'parse5')],
    targets: () => names.map((shape) => [`${shape}: 10,000, of 1,000`, growth(shape), 12]),
  };
}
