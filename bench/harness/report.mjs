import { geometricMean } from './statistics.mjs';

export function round(value) {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 1 ? 3 : 2);
}

/** A Markdown table, padded to be read in a terminal too. */
export function markdownTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}

/** For each operation, `contender`'s median over `peer`'s. */
export function ratios(results, contender, peer) {
  return Object.values(results).map((row) => row[contender].median / row[peer].median);
}

/** `results` is operation → contender → summary. With `peer`, a last row compares all with it. */
export function resultsTable(title, results, peer) {
  const contenders = Object.keys(Object.values(results)[0] ?? {});
  const cell = ({ median, spread }) => `${round(median)} ±${(spread * 100).toFixed(0)}%`;
  const rows = Object.entries(results).map(([name, row]) => [
    name,
    ...Object.values(row).map(cell),
  ]);
  if (contenders.includes(peer)) {
    const means = contenders.map((name) => geometricMean(ratios(results, name, peer)).toFixed(2));
    rows.push([`Geometric mean, of ${peer}`, ...means]);
  }
  return markdownTable([[title, ...contenders], ...rows]);
}
