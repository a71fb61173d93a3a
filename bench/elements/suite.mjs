import { runBrowserSuite } from '../harness/browser-suite.mjs';
import { browserTables } from '../harness/browser-tables.mjs';
import { ratios } from '../harness/report.mjs';
import { geometricMean } from '../harness/statistics.mjs';

const files = {
  DOM: 'dom.js',
  Lit: 'lit.js',
  'Lit at once': 'lit-at-once.js',
  'Lit signals': 'lit-signals.js',
  FAST: 'fast.js',
  Sconce: 'sconce.js',
};

export async function run(options) {
  const suite = { suite: 'elements', files, heapOperation: 'Mount 2,000' };
  const results = await runBrowserSuite(suite, options);
  return {
    tables: browserTables(results, 'Lit'),
    chart: {
      title: 'Elements: script time, as a share of Lit’s',
      results: results.script,
      peer: 'Lit',
    },
    targets() {
      const [page, growth] = ratios(results.heap, 'Sconce', 'Lit');
      return [
        ['Elements, of Lit', geometricMean(ratios(results.script, 'Sconce', 'Lit')), 0.9],
        ['Elements heap, whole page, of Lit', page, 1.2],
        ['Elements heap, growth, of Lit', growth, 1.2],
      ];
    },
  };
}
