import { runBrowserSuite } from '../harness/browser-suite.mjs';
import { browserTables } from '../harness/browser-tables.mjs';
import { ratios } from '../harness/report.mjs';
import { geometricMean } from '../harness/statistics.mjs';

const files = {
  DOM: 'dom.js',
  Lit: 'lit.js',
  'Lit signals': 'lit-signals.js',
  Solid: 'solid.jsx',
  Sconce: 'sconce.js',
  'Sconce tags': 'sconce-tags.js',
};

export async function run(options) {
  const suite = { suite: 'table', files, heapOperation: 'Create 1,000' };
  const results = await runBrowserSuite(suite, options);
  return {
    tables: browserTables(results, 'Lit'),
    chart: {
      title: 'Table: script time, as a share of Lit’s',
      results: results.script,
      peer: 'Lit',
    },
    targets() {
      const ofLit = ratios(results.script, 'Sconce', 'Lit');
      const [page, growth] = ratios(results.heap, 'Sconce', 'Solid');
      return [
        ['Table, of Lit', geometricMean(ofLit), 0.85],
        ['Table, worst operation, of Lit', Math.max(...ofLit), 1.1],
        [
          'Tag functions, of html',
          geometricMean(ratios(results.script, 'Sconce tags', 'Sconce')),
          1.3,
        ],
        ['Table heap, whole page, of Solid', page, 1.2],
        ['Table heap, growth, of Solid', growth, 1.2],
      ];
    },
  };
}
