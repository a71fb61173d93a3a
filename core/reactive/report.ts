import { type Actor, named, namedFor } from './naming.js';

/** Reports an error that nobody handles, without stopping the caller. */
export function report(error: unknown): void {
  // Node has no reportError.
  (globalThis.reportError ?? console.error)(error);
}

const explained = /* @__PURE__ */ new Set<string>();

/**
 * Call it only under `if (__DEV__)` or `if (__CHECK_COPIES__)`. Every code is explained in docs/warnings.md.
 * It names the element of `actor`, or else the one whose code is running.
 */
export function warn(code: string, message: string, actor?: Actor): void {
  console.warn(`${actor ? namedFor(actor, message) : named(message)} [${code}]`);
  // A message of its own, since users' tests expect a warning to be one text that ends with its code.
  if (__DEV__ && !explained.has(code)) {
    explained.add(code);
    console.info(`Explanation: node_modules/sconce/docs/warnings.md#${code}`);
  }
}
