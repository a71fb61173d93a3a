import { Load } from './load.js';
import { sourceSearch } from './source-search.js';

/**
 * The loads under way that a reader has read in this run, even if only through `loading`. Markup
 * from a server shows the end of each, so neither rendering nor hydrating it can do with less.
 */
export const pendingLoads = /* @__PURE__ */ sourceSearch<Load<unknown>>((node) =>
  node instanceof Load && !node.peek() ? [node] : undefined,
);

/**
 * Makes the running reader hear when each of `loads` ends, or is replaced, as a watch's always is.
 * It would not hear through the value, which may turn out to be the `undefined` that it is now.
 */
export function followLoads(loads: readonly Load<unknown>[]): void {
  for (const load of loads) {
    load.current?.get();
    load.get();
  }
}
