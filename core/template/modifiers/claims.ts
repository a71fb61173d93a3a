// Several modifiers may want one name on one element, and other code may write there too.

import { warn } from '../../reactive/report.js';
import type { KeyedAttachment } from './keyed-attachment.js';

/** One entry's say in one name. The first claim of a name is the element's own value. */
export interface Claim {
  attachment?: KeyedAttachment;
  key?: string;
  value: unknown;
  /** Where the name is guarded: what the element had for it once this claim was written. */
  written?: unknown;
}

const claimsByElement = /* @__PURE__ */ new WeakMap<Element, Map<string, Claim[]>>();

/** By kind of modifier and name, oldest first. */
export function claimsOf(element: Element): Map<string, Claim[]> {
  const all = claimsByElement.get(element) ?? new Map<string, Claim[]>();
  claimsByElement.set(element, all);
  return all;
}

/**
 * Says what a name goes back to, where the element has a value that a modifier wrote on a server.
 * The returned function tells whether the name has stayed unclaimed, and if so forgets it.
 */
export function presetOwnValue(element: Element, id: string, value: unknown): () => boolean {
  const all = claimsOf(element);
  const claims = [{ value }];
  if (!all.has(id)) {
    all.set(id, claims);
  }
  return () => all.get(id) === claims && all.delete(id);
}

/**
 * Writes again each guarded name that other code has removed, or has given the markup's value, as a
 * morph does. Any other value is taken as meant, unless `isOutOfDate`. True if it wrote.
 */
export function restoreClaims(element: Element, isOutOfDate?: boolean): boolean {
  let hasWritten = false;
  claimsOf(element).forEach((claims, id) => {
    const { attachment, value, written } = claims.at(-1)!;
    const name = id.slice(id.indexOf(' ') + 1);
    const current = written === undefined ? written : attachment!.current(name);
    if (
      current !== written &&
      (isOutOfDate || current === claims[0].value || current === attachment!.absent)
    ) {
      hasWritten = true;
      if (current === attachment!.absent) {
        // The page no longer gives it a value of its own.
        claims[0].value = current;
      }
      attachment!.attempt(() => attachment!.write(name, value));
    }
  });
  return hasWritten;
}

/** Other code that undoes each write would otherwise hang the page. */
const MAX_RESTORES = 20;

let observer: MutationObserver | undefined;
/** How often the claims of each element have been restored in this task. */
const restores = /* @__PURE__ */ new Map<Element, number>();

/** Calls `restoreClaims` whenever the attributes of `element` have changed. */
export function guardClaims(element: Element): void {
  observer ??= new MutationObserver((records) =>
    new Set(records.map(({ target }) => target as Element)).forEach(restoreWithinLimit),
  );
  observer.observe(element, { attributes: true });
}

function restoreWithinLimit(element: Element): void {
  const count = (restores.get(element) ?? 0) + 1;
  if (count <= MAX_RESTORES && restoreClaims(element)) {
    if (restores.size === 0) {
      setTimeout(() => restores.clear());
    }
    restores.set(element, count);
    if (__DEV__ && count === MAX_RESTORES) {
      const problem =
        'Other code keeps undoing what a modifier writes to the element, so the modifier has stopped restoring it. Let only one of them set that attribute.';
      warn('contested-attribute', problem, { host: element });
    }
  }
}
