import { PAUSED } from '../reactive/flags.js';
import { currentOwner, type Owner } from '../reactive/owner.js';

let resumed: Owner | undefined;

/** The owner of a listener or loop that starts now, even just after a wait for one of our promises. */
export function ambientOwner(): Owner | undefined {
  return currentOwner() ?? resumed;
}

export function hasEnded(owner: Owner | undefined): boolean {
  return owner !== undefined && (owner.flags & PAUSED) !== 0;
}

/**
 * Settles a promise that is being awaited, so that the code after the `await` has `owner`.
 * That code runs in the microtask that `settle` queues, which these two enclose.
 */
export function resumeWith(owner: Owner | undefined, settle: () => void): void {
  // A microtask later, the `await` has been reached even if the answer was ready at once.
  queueMicrotask(() => {
    queueMicrotask(() => (resumed = owner));
    settle();
    queueMicrotask(() => (resumed = undefined));
  });
}
