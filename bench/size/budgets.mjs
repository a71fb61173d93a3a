import { readFileSync } from 'node:fs';

export const sourceOf = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** A small element, and the most that it may weigh in bytes of Brotli, by each bundler. */
export const counter = {
  source: sourceOf('counter.js'),
  limits: { Rollup: 15_050, Vite: 15_600, esbuild: 16_050 },
  /** What it is meant to weigh. The benchmark compares it with this. */
  targets: { Rollup: 10_839, Vite: 11_500, esbuild: 11_500 },
};

/** What else is measured, as a module for Rollup to bundle, and the most that it may weigh in bytes of Brotli. */
export const budgets = {
  'Signals alone': { source: "export { computed, effect, signal } from 'sconce';", limit: 3700 },
  sconce: { source: "export * from 'sconce';", limit: 32_250 },
  'sconce/tags': { source: "export * from 'sconce/tags';", limit: 16_400 },
  'sconce/router': { source: "export * from 'sconce/router';", limit: 21_650 },
  'sconce/hydrate': { source: "export * from 'sconce/hydrate';", limit: 26_600 },
  'sconce/live': { source: "export * from 'sconce/live';", limit: 19_850 },
  'sconce/live without optimistic': {
    source: "export { CallError, connection, reconnect, submission, watch } from 'sconce/live';",
    limit: 16_750,
  },
  'sconce/forms': { source: "export * from 'sconce/forms';", limit: 19_550 },
  ...Object.fromEntries(
    Object.entries({
      field: 30_600,
      switch: 26_050,
      combobox: 39_100,
      dialog: 23_700,
      menu: 27_050,
      tooltip: 22_300,
      toast: 19_750,
      tabs: 21_350,
      list: 27_700,
      relay: 17_550,
    }).map(([name, limit]) => [
      `sconce/elements/${name}`,
      { source: `import 'sconce/elements/${name}';`, limit },
    ]),
  ),
  'sconce/streams': { source: "export * from 'sconce/streams';", limit: 9050 },
  'sconce/react': { source: "export * from 'sconce/react';", limit: 28_350 },
};
