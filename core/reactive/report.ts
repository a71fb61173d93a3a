import { named } from './naming.js';

/** Reports an error that nobody handles, without stopping the caller. */
export function report(error: unknown): void {
  // Node has no reportError.
  (globalThis.reportError ?? console.error)(error);
}

/** Call it only under `if (__DEV__)`. Every code is explained in docs/warnings.md. */
export function warn(code: string, message: string): void {
  console.warn(`${named(message)} [${code}]`);
}
