import { State } from './signal.js';

/**
 * Changes whenever a server turns from one render to another. Whatever differs between renders reads
 * it, so a computed in a module is worked out afresh for each, by the ordinary rules.
 */
export const renderTurn = /* @__PURE__ */ new State(0);
