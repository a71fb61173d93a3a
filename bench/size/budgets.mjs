import { readFileSync } from 'node:fs';

export const sourceOf = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** A small element, and the most that it may weigh in bytes of Brotli, by each bundler. */
export const counter = {
  source: sourceOf('counter.js'),
  limits: { Rollup: 10_839, Vite: 11_500, esbuild: 11_500 },
};

/** What else is measured, as a module for Rollup to bundle, and the most that it may weigh in bytes of Brotli. */
export const budgets = {
  'Signals alone': { source: "export { computed, effect, signal } from 'sconce';", limit: 3000 },
  sconce: { source: "export * from 'sconce';", limit: 23_000 },
  'sconce/tags': { source: "export * from 'sconce/tags';", limit: 12_500 },
  'sconce/router': { source: "export * from 'sconce/router';", limit: 13_000 },
  'sconce/hydrate': { source: "export * from 'sconce/hydrate';", limit: 13_000 },
  'sconce/live': { source: "export * from 'sconce/live';", limit: 14_000 },
  'sconce/forms': { source: "export * from 'sconce/forms';", limit: 13_000 },
  ...Object.fromEntries(
    Object.entries({
      field: 19_500,
      switch: 17_500,
      combobox: 22_000,
      dialog: 13_500,
      tabs: 15_000,
      list: 17_500,
      relay: 12_500,
    }).map(([name, limit]) => [
      `sconce/elements/${name}`,
      { source: `import 'sconce/elements/${name}';`, limit },
    ]),
  ),
  'sconce/streams': { source: "export * from 'sconce/streams';", limit: 9000 },
};
