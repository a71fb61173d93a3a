import type { Link } from 'alien-signals/system';
import { ASLEEP, DERIVED, DIRTY, FAILED, GLANCING, MUTABLE, PENDING, RUNNING } from './flags.js';
import {
  checkReader,
  endTracking,
  refreshForRead,
  sleep,
  type Source,
  startTracking,
  tick,
  track,
  tracker,
} from './graph.js';
import { hooks } from './hooks.js';
import { named } from './naming.js';
import { isOverflow, mendInterrupted, prepareToMend } from './overflow.js';
import { ReadonlySignal } from './readonly-signal.js';
import { retryAfterNextWrite, retryNow, type SignalOptions } from './signal.js';

export class Computed<T> extends ReadonlySignal<T> implements Source {
  subs: Link | undefined;
  subsTail: Link | undefined;
  flags = MUTABLE | DERIVED | ASLEEP | DIRTY | FAILED;
  changedAt = 0;
  deps: Link | undefined;
  depsTail: Link | undefined;
  /** The value, or with FAILED what was thrown. */
  #result: unknown;
  #derive: () => T;
  #equals: (previous: T, next: T) => boolean;

  constructor(derive: () => T, equals: (previous: T, next: T) => boolean = Object.is) {
    super();
    this.#derive = derive;
    this.#equals = equals;
    prepareToMend();
  }

  get(): T {
    if (__CHECK_COPIES__) {
      checkReader();
    }
    if (this.flags & (RUNNING | DIRTY | PENDING | ASLEEP | FAILED)) {
      this.#catchUp();
    }
    track(this);
    if (this.flags & FAILED) {
      throw this.#result;
    }
    return this.#result as T;
  }

  #catchUp(): void {
    mendInterrupted();
    if (this.flags & RUNNING) {
      retryAfterNextWrite();
      throw new Error(named('Cycle: a computed depends on its own value.'));
    }
    hooks.server?.catchUp();
    // Only for plain code and new effects: readers that run again would keep waking each other.
    if (
      (this.flags & (FAILED | DIRTY)) === FAILED &&
      !(tracker && (tracker.deps || tracker.flags & DERIVED)) &&
      isOverflow(this.#result)
    ) {
      retryNow();
    }
    refreshForRead(this);
  }

  recompute(): boolean {
    const { flags } = this;
    // Only a cycle gets here while it runs, or after it was dealt with further down the stack.
    // Any readers must run to find that out.
    if (flags & RUNNING || !(flags & (DIRTY | PENDING))) {
      return true;
    }
    const outer = startTracking(this);
    let base = MUTABLE | DERIVED;
    if (flags & ASLEEP) {
      // Only a glance runs it without waking it first.
      base |= GLANCING;
      this.deps = undefined;
    }
    // It stays dirty while it runs, or a cycle through it would pass for up to date.
    this.flags = base | DIRTY | RUNNING;
    let changed = true;
    try {
      const value = this.#derive();
      changed = (flags & FAILED) !== 0 || !this.#equals(this.#result as T, value);
      if (changed) {
        this.#result = value;
      }
      this.flags = base;
    } catch (error) {
      this.#result = error;
      try {
        if (isOverflow(error)) {
          // The overflow may have come before a source was tracked.
          retryAfterNextWrite();
        }
      } catch {
        // The stack has no room for that either.
        base |= DIRTY;
      }
      this.flags = base | FAILED;
    }
    if (changed) {
      this.changedAt = tick();
    }
    endTracking(this, outer);
    return changed;
  }

  unwatched(): void {
    sleep(this);
  }
}

/**
 * Creates a read-only signal whose value is derived from other signals.
 *
 * The function runs when the signal is read, and its result is cached until a signal that it read
 * changes. If the function throws, the error is cached too, and is thrown to each reader. The
 * function must not write to a signal or depend on its own result. A computed signal needs no
 * disposal.
 *
 * @param derive - Calculates the value. Every signal that it reads with `get()` is tracked.
 * @param options - How to compare a new result with the previous result.
 * @returns A read-only signal of the function's result.
 * @see docs/signals.md#computed-signals
 *
 * @example
 * const double = computed(() => count.get() * 2);
 */
export function computed<T>(derive: () => T, options?: SignalOptions<T>): ReadonlySignal<T> {
  return new Computed(derive, options?.equals);
}
