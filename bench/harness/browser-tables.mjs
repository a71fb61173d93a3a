import { resultsTable } from './report.mjs';

/** The tables of a suite that compares contenders in the browser. */
export function browserTables({ script, total, heap }, peer) {
  return [
    resultsTable('Script, ms', script, peer),
    resultsTable('With style and layout, ms', total, peer),
    ...(Object.keys(heap).length > 0 ? [resultsTable('Heap after collection, MB', heap)] : []),
  ];
}
