import { only, ratiosTable, resultsTable } from './report.mjs';

/**
 * The tables of a suite that compares contenders in the browser: ratios to `peers`, then the figures.
 * `groups` is label → operations, for those that are also averaged apart from the rest.
 */
export function browserTables({ script, total, heap = {} }, peers, groups = {}) {
  const grouped = (results) => ({
    [`All ${Object.keys(results).length} operations`]: results,
    ...Object.fromEntries(
      Object.entries(groups).map(([label, operations]) => [label, only(results, operations)]),
    ),
  });
  const growth = only(heap, ['Growth']);
  return [
    ratiosTable('Script, geometric mean', grouped(script), peers),
    ratiosTable('With style and layout, geometric mean', grouped(total), peers),
    ratiosTable('Heap', { Growth: growth }, peers),
    resultsTable('Script, ms', script),
    resultsTable('With style and layout, ms', total),
    growth && resultsTable('Heap after collection, MB', heap),
  ].filter(Boolean);
}
