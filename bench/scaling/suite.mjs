import { runBrowserSuite } from '../harness/browser-suite.mjs';
import { markdownTable, round } from '../harness/report.mjs';

export async function run(options) {
  const files = { Sconce: 'sconce.js' };
  const { script } = await runBrowserSuite({ suite: 'scaling', files }, options);
  const entries = Object.entries(script).map(([name, { Sconce }]) => ({ name, ...Sconce }));
  // Operations come in pairs: the small size, then the large.
  const rows = entries.map(({ name, median, spread }, index) => [
    name,
    `${round(median)} ±${(spread * 100).toFixed(0)}%`,
    index % 2 === 1 ? (median / entries[index - 1].median).toFixed(1) : '',
  ]);
  return { tables: [markdownTable([['Operation', 'Script, ms', 'Times the smaller'], ...rows])] };
}
