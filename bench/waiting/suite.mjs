import { runWorkerSuite } from '../harness/worker-suite.mjs';
import { COUNTS, growthReport, operationOf } from './growth.mjs';
import { pages } from './pages.mjs';
import { renderers } from './render-page.mjs';

const file = new URL('worker.mjs', import.meta.url);

export async function run(options) {
  const names = Object.keys(pages);
  const operations = names.flatMap((page) => COUNTS.map((count) => operationOf(page, count)));
  const contenders = Object.keys(renderers);
  const times = await runWorkerSuite({ suite: 'waiting', file, contenders, operations }, options);
  return growthReport('CPU time, ms', names, times);
}
