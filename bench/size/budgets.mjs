import { readFileSync } from 'node:fs';

export const sourceOf = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');

/** What is measured, as a module to bundle, and the most that it may weigh in bytes of Brotli. */
export const budgets = {
  'A counter element': { source: sourceOf('counter.js'), limit: 11_000 },
  'Signals alone': { source: "export { computed, effect, signal } from 'sconce';", limit: 3000 },
  sconce: { source: "export * from 'sconce';", limit: 23_000 },
  'sconce/tags': { source: "export * from 'sconce/tags';", limit: 12_500 },
  'sconce/router': { source: "export * from 'sconce/router';", limit: 12_500 },
  'sconce/hydrate': { source: "export * from 'sconce/hydrate';", limit: 12_500 },
  'sconce/live': { source: "export * from 'sconce/live';", limit: 14_000 },
  'sconce/streams': { source: "export * from 'sconce/streams';", limit: 8500 },
};
