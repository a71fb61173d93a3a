import { runBrowserSuite } from '../harness/browser-suite.mjs';
import { browserTables } from '../harness/browser-tables.mjs';
import { meanRatio, only } from '../harness/report.mjs';

const files = {
  DOM: 'dom.js',
  Lit: 'lit.js',
  'Lit at once': 'lit-at-once.js',
  'Lit signals': 'lit-signals.js',
  Stencil: 'stencil.js',
  FAST: 'fast.js',
  Svelte: 'svelte.js',
  Sconce: 'sconce.js',
};

const groups = { Mounting: ['Mount 2,000'] };

export async function run(options) {
  const suite = { suite: 'elements', files, heapOperation: 'Mount 2,000' };
  const results = await runBrowserSuite(suite, options);
  return {
    tables: browserTables(results, ['Lit', 'DOM'], groups),
    chart: {
      title: 'Elements: script time, as a share of Lit’s',
      results: results.script,
      peer: 'Lit',
    },
    targets() {
      const { script, heap } = results;
      return [
        ['All operations, of Lit', meanRatio(script, 'Sconce', 'Lit'), 0.9],
        ['Mounting, of Lit', meanRatio(only(script, groups.Mounting), 'Sconce', 'Lit'), 0.9],
        ['Heap growth, of Lit', meanRatio(only(heap, ['Growth']), 'Sconce', 'Lit'), 1.1],
      ];
    },
  };
}
