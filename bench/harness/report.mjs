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

export function meanRatio(results, contender, peer) {
  return geometricMean(ratios(results, contender, peer));
}

/** The results of `operations` alone. Undefined unless all of them were run. */
export function only(results, operations) {
  return operations.every((name) => name in results)
    ? Object.fromEntries(operations.map((name) => [name, results[name]]))
    : undefined;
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
    const means = contenders.map((name) => meanRatio(results, name, peer).toFixed(2));
    rows.push([`Geometric mean, of ${peer}`, ...means]);
  }
  return markdownTable([[title, ...contenders], ...rows]);
}

/**
 * Each contender's geometric mean over some operations, as a ratio to each of `peers`. `groups` is
 * label → results. A group or a peer that was left out of the run has no row.
 */
export function ratiosTable(title, groups, peers) {
  const measured = Object.entries(groups).filter(([, results]) => results);
  const contenders = Object.keys(Object.values(measured[0]?.[1] ?? {})[0] ?? {});
  const rows = peers
    .filter((peer) => contenders.includes(peer))
    .flatMap((peer) =>
      measured.map(([label, results]) => [
        `${label}, of ${peer}`,
        ...contenders.map((name) => meanRatio(results, name, peer).toFixed(2)),
      ]),
    );
  return rows.length > 0 ? markdownTable([[title, ...contenders], ...rows]) : undefined;
}

/** For the terminal only. Each target is `[name, value, limit]`. */
export function targetsTable(targets) {
  const rows = targets.map(([name, value, limit]) => [
    name,
    value.toFixed(2),
    `${limit}${value > limit ? ', missed' : ''}`,
  ]);
  return markdownTable([['Measure', 'Sconce', 'Target'], ...rows]);
}
