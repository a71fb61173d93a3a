import { nothing } from 'lit-html';
import { Effect } from '../reactive/effect.js';
import { PAUSED } from '../reactive/flags.js';
import { untrack } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import { Outcome } from '../reactive/outcome.js';
import type { Owner } from '../reactive/owner.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import type { Binding } from '../template/binding.js';
import { closestOwner } from './enclosing.js';
import { type Awaitable, isWaiting, waitsOf } from './waiting.js';

/** What hides content until its data is there: a `suspense`, or the next page of an outlet. */
export interface Waiter {
  readonly isWaiting: ReadonlySignal<boolean>;
  /** Keeps the content hidden until the returned function is called. */
  hold(): () => void;
}

/** By the region that each hides. */
export const waiters = /* @__PURE__ */ new WeakMap<Owner, Waiter>();

export function waiterAround(start: Owner): Waiter | undefined {
  return waiters.get(closestOwner(start, (owner) => waiters.has(owner))!);
}

function blockers(owner: Owner): readonly Awaitable[] {
  const waits = untrack(() => waitsOf(owner));
  // A promise that takes the place of another is a reload.
  const isReload = waits[0] instanceof Outcome && (owner as Binding).hole.value !== nothing;
  return isReload ? [] : waits;
}

/** Holds the waiter around a binding for as long as the binding has no value to show. */
export function holdIfWaiting(owner: Owner): void {
  if (owner.deps === undefined || owner.flags & PAUSED || blockers(owner).length === 0) {
    return;
  }
  if (hooks.hydration?.isFresh(owner)) {
    // What the server rendered stays up meanwhile.
    return;
  }
  // It looks again by itself: a value may arrive, or another wait begin, and the binding not run.
  const hold = new Effect(
    () => blockers(owner).filter(isWaiting).length > 0 && waiterAround(owner)?.hold(),
  );
  hold.attach(owner).run();
}

/** Runs `work` as the newest job, when a load that the last one leads to has begun. */
export function afterUpdates(owner: Owner | undefined, work: () => void): Effect {
  const job: Effect = new Effect(() => {
    job.dispose();
    untrack(work);
  });
  job.attach(owner).invalidate();
  return job;
}
