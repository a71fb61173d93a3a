import { runBrowserSuite } from '../harness/browser-suite.mjs';
import { browserTables } from '../harness/browser-tables.mjs';
import { meanRatio, only } from '../harness/report.mjs';

const files = {
  DOM: 'dom.js',
  Lit: 'lit.js',
  'Lit signals': 'lit-signals.js',
  Stencil: 'stencil.js',
  Solid: 'solid.jsx',
  Svelte: 'svelte.js',
  Sconce: 'sconce.js',
  'Sconce tags': 'sconce-tags.js',
};

/** Clearing is in neither group. */
const groups = {
  'Building rows': ['Create 1,000', 'Replace 1,000', 'Create 10,000', 'Append 1,000'],
  'Small updates': ['Update every tenth', 'Select', 'Swap', 'Remove'],
};

export async function run(options) {
  const suite = { suite: 'table', files, heapOperation: 'Create 1,000' };
  const results = await runBrowserSuite(suite, options);
  return {
    tables: browserTables(results, ['Lit', 'Solid'], groups),
    chart: {
      title: 'Table: script time, as a share of Lit’s',
      results: results.script,
      peer: 'Lit',
    },
    targets() {
      const { script, heap } = results;
      const building = only(script, groups['Building rows']);
      return [
        ['All operations, of Solid', meanRatio(script, 'Sconce', 'Solid'), 1],
        ['Building rows, of Lit', meanRatio(building, 'Sconce', 'Lit'), 0.85],
        ['Heap growth, of Solid', meanRatio(only(heap, ['Growth']), 'Sconce', 'Solid'), 1],
        ['Tag functions, of html', meanRatio(script, 'Sconce tags', 'Sconce'), 1.3],
      ];
    },
  };
}
