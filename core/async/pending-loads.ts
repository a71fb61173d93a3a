import { Load } from './load.js';
import { sourceSearch } from './source-search.js';

/**
 * The loads under way that a reader has read in this run, even if only through `loading`. Markup
 * from a server shows the end of each, so neither rendering nor hydrating it can do with less.
 */
export const pendingLoads = /* @__PURE__ */ sourceSearch<Load<unknown>>((node) =>
  node instanceof Load && !node.peek() ? [node] : undefined,
);
