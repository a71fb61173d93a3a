import { explainWarning } from './explain-warning.js';
import { type Actor, named, namedFor } from './naming.js';

/** Reports an error that nobody handles, without stopping the caller. */
export function report(error: unknown): void {
  // Node has no reportError.
  (globalThis.reportError ?? console.error)(error);
}

/**
 * Call it only under `if (__DEV__)` or `if (__CHECK_COPIES__)`. Every code is explained in docs/warnings.md.
 * It names the element of `actor`, or else the one whose code is running.
 */
export function warn(code: string, message: string, actor?: Actor): void {
  console.warn(`${actor ? namedFor(actor, message) : named(message)} [${code}]`);
  explainWarning(code);
}
