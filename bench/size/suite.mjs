import { markdownTable } from '../harness/report.mjs';
import { budgets, sourceOf } from './budgets.mjs';
import { brotliSize, minifiedBundle } from './measure.mjs';

const kilobytes = (bytes) => (bytes / 1000).toFixed(2);

export async function run() {
  const all = { 'The same counter in Lit': { source: sourceOf('lit-counter.js') }, ...budgets };
  const sizes = {};
  const rows = [];
  for (const [name, { source, limit }] of Object.entries(all)) {
    sizes[name] = brotliSize(await minifiedBundle(source));
    rows.push([name, kilobytes(sizes[name]), limit ? kilobytes(limit) : '']);
  }
  return {
    tables: [markdownTable([['Bundle, with all that it imports', 'kB', 'Budget'], ...rows])],
    targets: () => [['A counter element, kB', sizes['A counter element'] / 1000, 7.5]],
  };
}
