import { markdownTable, ratios, resultsTable } from '../harness/report.mjs';
import { runWorkerSuite } from '../harness/worker-suite.mjs';
import { brotliSize } from '../size/measure.mjs';
import { pageOf } from './page-of.mjs';
import { renderers } from './renderers.mjs';

const file = new URL('worker.mjs', import.meta.url);
const contenders = Object.keys(renderers);

export async function run(options) {
  const operations = ['Render 1,000', 'Render 10,000'];
  const times = await runWorkerSuite({ suite: 'server', file, contenders, operations }, options);
  const pages = {};
  for (const name of contenders) pages[name] = await pageOf(name);
  const sizes = (measure) => contenders.map((name) => (measure(pages[name]) / 1000).toFixed(1));

  return {
    tables: [
      resultsTable('Time, ms', times, 'Lit'),
      markdownTable([
        ['The page of 1,000, kB', ...contenders],
        ['As it is', ...sizes(Buffer.byteLength)],
        ['With Brotli', ...sizes(brotliSize)],
      ]),
    ],
    targets: () => [
      ['Rendering 1,000, of Lit', ratios(times, 'Sconce', 'Lit')[0], 0.3],
      ['Rendering 1,000, of plain strings', ratios(times, 'Sconce', 'Strings')[0], 2],
      [
        'Rendering 10,000, of 1,000',
        times[operations[1]].Sconce.median / times[operations[0]].Sconce.median,
        12,
      ],
      ['Bytes, of Lit', pages.Sconce.length / pages.Lit.length, 0.75],
    ],
  };
}
