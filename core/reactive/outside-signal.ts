import type { Link } from 'alien-signals/system';
import { DERIVED, DIRTY, MUTABLE } from './flags.js';
import {
  announce,
  checkReader,
  markReaders,
  refresh,
  type Source,
  tick,
  track,
  tracker,
} from './graph.js';
import { ReadonlySignal } from './readonly-signal.js';
import { type Job, schedule } from './scheduler.js';
import { retryNow } from './signal.js';

/** How many outside signals are looking at their source. One may disturb another's. */
let looking = 0;

/** Makes each sleeping computed ask its sources again, which it does only after a write. */
export function disturbSleepers(): void {
  markReaders({ flags: DERIVED as number });
}

/** A signal of something outside the graph, which may have changed without saying so. */
export abstract class OutsideSignal<T> extends ReadonlySignal<T> implements Source, Job {
  subs: Link | undefined;
  subsTail: Link | undefined;
  /** Always dirty, so that whoever checks it makes it look. */
  flags = MUTABLE | DERIVED | DIRTY;
  changedAt = 0;
  /** Last in any update, when it is known who still reads it. */
  order = Number.MAX_SAFE_INTEGER;
  #isQueued = false;
  /** A change that its readers have yet to be told of. */
  #isUntold = false;
  /** A change that its readers have been told of, and have yet to check. */
  #isUnchecked = false;

  /** Finds out what has happened outside, and calls `reportChange` if the value is another. */
  protected abstract lookOutside(): void;

  protected abstract latestValue(): T;

  get(): T {
    if (__CHECK_COPIES__) {
      checkReader();
    }
    refresh(this);
    track(this);
    return this.latestValue();
  }

  recompute(): boolean {
    looking++;
    try {
      this.lookOutside();
    } finally {
      looking--;
    }
    const changed = this.#isUnchecked;
    this.#isUnchecked = false;
    return changed;
  }

  perform(): void {
    this.#isQueued = false;
    if (this.#isUntold) {
      this.#tell();
    }
  }

  protected reportChange(): void {
    this.changedAt = tick();
    disturbSleepers();
    if (this.subs === undefined) {
      return;
    }
    if (looking > 0 || (tracker !== undefined && tracker.flags & MUTABLE)) {
      // The graph may be in the middle of a check, and would lose a write.
      this.#isUntold = true;
      this.scheduleUpdate();
    } else {
      this.#tell();
    }
  }

  /** Has `perform` called at the end of this update, or of the next. */
  protected scheduleUpdate(): void {
    if (!this.#isQueued) {
      this.#isQueued = true;
      schedule(this);
    }
  }

  #tell(): void {
    this.#isUntold = false;
    this.#isUnchecked = true;
    announce(this);
    retryNow();
  }
}
