// Reports where two copies of Sconce meet in a way that cannot work. Each copy has its own graph,
// so it cannot track the other's signals. Call these only under `if (__CHECK_COPIES__)`.

import { named } from './naming.js';
import { warn } from './report.js';

/** Copies of different versions share this, so a field must keep its meaning. */
interface Shared {
  /** Of the copy that last began or suspended tracking: whether it is tracking now. */
  isTracking?: () => boolean;
  /** Stands for the copy whose router was used first. */
  router?: object;
}

const shared = /* @__PURE__ */ ((): Shared =>
  ((globalThis as Record<symbol, Shared>)[Symbol.for('sconce.copies')] ??= {}))();

const said = /* @__PURE__ */ new Set<string>();

const ADVICE =
  "Load one copy: take all of Sconce from one bundle, or from the browser files of one package, each by one URL. See the manual's no-build.md.";

function isNew(problem: string): boolean {
  return said.size < said.add(named(problem)).size;
}

export function warnOfCopy(problem: string): void {
  if (isNew(problem)) {
    warn('second-copy', `${problem} ${ADVICE}`);
  }
}

/** Whether something that is not one of this copy's signals is another copy's. */
export function isSignalOfCopy(value: unknown): boolean {
  const signal = value as { [Symbol.toStringTag]?: string; peek?: unknown } | undefined;
  return signal?.[Symbol.toStringTag] === 'Signal' && typeof signal.peek === 'function';
}

/** `value` was taken for a plain value. */
export function checkPlainValue(value: unknown): void {
  const problem = 'A signal from a second copy of Sconce was given, whose changes will not show.';
  if (typeof value === 'object' && isSignalOfCopy(value) && isNew(problem)) {
    warn('foreign-signal', `${problem} ${ADVICE}`);
  }
}

export function noteTracking(isTracking: () => boolean): void {
  shared.isTracking = isTracking;
}

/** A signal is being read, and this copy is not tracking. */
export function checkUntrackedRead(): void {
  if (shared.isTracking?.()) {
    warnOfCopy(
      'A template, computed or effect read a signal from a second copy of Sconce, and will not run again when that signal changes.',
    );
  }
}

export function checkRouter(): void {
  if (globalThis.document !== undefined && (shared.router ??= said) !== said) {
    warnOfCopy(
      "A second copy of Sconce uses its router, and neither router hears of the other's navigations or settings.",
    );
  }
}
