import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../../scripts/root.mjs';
import { drawChart } from './chart.mjs';

/** Puts a suite's figures between its two markers in the manual, and its chart beside it. */
export async function writeResults(suite, text, chart) {
  const filepath = join(root, 'docs/performance.md');
  const page = await readFile(filepath, 'utf8');
  const section = new RegExp(`(<!-- bench: ${suite} -->)[^]*?(<!-- end -->)`);
  if (!section.test(page)) throw new Error(`docs/performance.md has no marker for "${suite}".`);
  const updated = page.replace(section, (_, start, end) => `${start}\n\n${text}\n\n${end}`);
  await writeFile(
    filepath,
    await format(updated, { ...(await resolveConfig(filepath)), filepath }),
  );
  if (chart) await writeFile(join(root, `docs/images/${suite}.svg`), drawChart(chart));
}
