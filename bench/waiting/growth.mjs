import { markdownTable, resultsTable } from '../harness/report.mjs';

export const COUNTS = [200, 2000];

export const operationOf = (page, count) => `${page}, ${count.toLocaleString('en')}`;

/** How many times as much each page costs at the larger size. `results` is operation → column → summary. */
export function growthReport(title, pages, results) {
  const columns = Object.keys(Object.values(results)[0] ?? {});
  const rows = pages.flatMap((page) => {
    const [small, large] = COUNTS.map((count) => results[operationOf(page, count)]);
    return small && large
      ? [[page, columns.map((column) => large[column].median / small[column].median)]]
      : [];
  });
  return {
    tables: [
      markdownTable([
        ['2,000 rows, of 200', ...columns],
        ...rows.map(([page, ratios]) => [page, ...ratios.map((ratio) => ratio.toFixed(1))]),
      ]),
      resultsTable(title, results),
    ],
    targets: () =>
      rows.map(([page, ratios]) => [`${page}: 2,000, of 200`, Math.max(...ratios), 12]),
  };
}
