import { readFileSync } from 'node:fs';

export const sourceOf = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** A small element, and the most that it may weigh in bytes of Brotli, by each bundler. */
export const counter = {
  source: sourceOf('counter.js'),
  limits: { Rollup: 14_900, Vite: 15_400, esbuild: 15_850 },
  /** What it is meant to weigh. The benchmark compares it with this. */
  targets: { Rollup: 10_839, Vite: 11_500, esbuild: 11_500 },
};

/** What else is measured, as a module for Rollup to bundle, and the most that it may weigh in bytes of Brotli. */
export const budgets = {
  'Signals alone': { source: "export { computed, effect, signal } from 'sconce';", limit: 3700 },
  sconce: { source: "export * from 'sconce';", limit: 31_950 },
  'sconce/tags': { source: "export * from 'sconce/tags';", limit: 16_150 },
  'sconce/router': { source: "export * from 'sconce/router';", limit: 16_200 },
  'sconce/hydrate': { source: "export * from 'sconce/hydrate';", limit: 18_200 },
  'sconce/live': { source: "export * from 'sconce/live';", limit: 14_500 },
  'sconce/forms': { source: "export * from 'sconce/forms';", limit: 16_900 },
  ...Object.fromEntries(
    Object.entries({
      field: 23_750,
      switch: 21_950,
      combobox: 27_000,
      dialog: 17_200,
      tabs: 19_000,
      list: 22_850,
      relay: 15_950,
    }).map(([name, limit]) => [
      `sconce/elements/${name}`,
      { source: `import 'sconce/elements/${name}';`, limit },
    ]),
  ),
  'sconce/streams': { source: "export * from 'sconce/streams';", limit: 9000 },
  'sconce/react': { source: "export * from 'sconce/react';", limit: 20_050 },
};
