import type { Link, ReactiveNode } from 'alien-signals/system';
import { DIRTY, PENDING, RUNNING } from './flags.js';

/**
 * What a stack overflow cut short: a node that was being checked, or the path of a review.
 * It is only noted at the time, since a call or even a loop would overflow again.
 */
export const interrupted: (ReactiveNode | Link[])[] = [];

/** An overflow tells how deep the stack was, so it is not kept as other errors are. */
export function isOverflow(error: unknown): boolean {
  // The words of V8 and JavaScriptCore, and those of SpiderMonkey.
  return /call stack size|too much recursion/.test((error as Error)?.message);
}

/** Only computeds can be left broken, so a bundle without them has no need of `mend`. */
let mender: (() => void) | undefined;

export function prepareToMend(): void {
  mender = mend;
}

/** Makes all that was interrupted run again. If this overflows too, the next call starts over. */
export function mendInterrupted(): void {
  // The loop is apart, so that this check is small enough to be inlined.
  if (interrupted.length > 0) {
    mender?.();
  }
}

function mend(): void {
  for (const item of interrupted) {
    if (Array.isArray(item)) {
      // Left as running, these nodes would report a cycle for ever.
      for (const { dep } of item) {
        dep.flags = (dep.flags & ~RUNNING) | DIRTY;
      }
    } else if ((item.flags & (PENDING | DIRTY)) === PENDING) {
      // A change may be half passed on.
      for (let link = item.deps; link !== undefined; link = link.nextDep) {
        interrupted.push(link.dep);
      }
      item.flags |= DIRTY;
    }
  }
  interrupted.length = 0;
}
