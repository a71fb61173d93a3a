// During a rolling deploy, an older process may lack this page's functions and columns. It passes
// on whatever carries the stamp of a newer build: see server/app/pass-on.ts.
import { BUILD_STAMP, MOST_PASSES } from '../async/build-stamp.js';

let isAbandoned = false;

/** Undefined if no built server made this page, or if no process has its build any more. */
export function pageBuild(): string | undefined {
  return isAbandoned
    ? undefined
    : globalThis.document?.querySelector<HTMLMetaElement>(`meta[name=${BUILD_STAMP}]`)?.content;
}

/** After a rollback only older processes are left, and the page stops looking for another. */
export function notePasses(count: number): void {
  isAbandoned ||= count >= MOST_PASSES;
}
