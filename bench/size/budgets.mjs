import { readFileSync } from 'node:fs';

export const sourceOf = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** A small element, and the most that it may weigh in bytes of Brotli, by each bundler. */
export const counter = {
  source: sourceOf('counter.js'),
  limits: { Rollup: 13_300, Vite: 13_750, esbuild: 14_150 },
  /** What it is meant to weigh. The benchmark compares it with this. */
  targets: { Rollup: 10_839, Vite: 11_500, esbuild: 11_500 },
};

/** What else is measured, as a module for Rollup to bundle, and the most that it may weigh in bytes of Brotli. */
export const budgets = {
  'Signals alone': { source: "export { computed, effect, signal } from 'sconce';", limit: 3500 },
  sconce: { source: "export * from 'sconce';", limit: 25_750 },
  'sconce/tags': { source: "export * from 'sconce/tags';", limit: 15_000 },
  'sconce/router': { source: "export * from 'sconce/router';", limit: 15_500 },
  'sconce/hydrate': { source: "export * from 'sconce/hydrate';", limit: 16_000 },
  'sconce/live': { source: "export * from 'sconce/live';", limit: 14_000 },
  'sconce/forms': { source: "export * from 'sconce/forms';", limit: 15_000 },
  ...Object.fromEntries(
    Object.entries({
      field: 21_000,
      switch: 19_500,
      combobox: 23_500,
      dialog: 15_500,
      tabs: 17_000,
      list: 19_500,
      relay: 14_500,
    }).map(([name, limit]) => [
      `sconce/elements/${name}`,
      { source: `import 'sconce/elements/${name}';`, limit },
    ]),
  ),
  'sconce/streams': { source: "export * from 'sconce/streams';", limit: 9000 },
};
