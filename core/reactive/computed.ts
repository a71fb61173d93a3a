import type { Link } from 'alien-signals/system';
import { ASLEEP, DIRTY, FAILED, MUTABLE, PENDING, RUNNING } from './flags.js';
import {
  endTracking,
  isUndisturbed,
  refresh,
  sleep,
  type Source,
  startTracking,
  tick,
  track,
  tracker,
} from './graph.js';
import { hooks } from './hooks.js';
import { ReadonlySignal } from './readonly-signal.js';
import { retryAfterNextWrite, type SignalOptions } from './signal.js';

/** True while a computed goes back to sleep after a read that nobody follows. */
export let isGlance = false;

export class Computed<T> extends ReadonlySignal<T> implements Source {
  subs: Link | undefined;
  subsTail: Link | undefined;
  flags = MUTABLE | DIRTY | FAILED;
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
  }

  get(): T {
    if (this.flags & (RUNNING | DIRTY | PENDING | ASLEEP)) {
      this.#catchUp();
    }
    track(this);
    if (this.flags & FAILED) {
      throw this.#result;
    }
    return this.#result as T;
  }

  #catchUp(): void {
    if (this.flags & RUNNING) {
      retryAfterNextWrite();
      throw new Error('Cycle: a computed depends on its own value.');
    }
    hooks.server?.catchUp();
    if (tracker !== undefined) {
      refresh(this);
    } else if (!isUndisturbed(this)) {
      refresh(this);
      if (this.subs === undefined) {
        isGlance = true;
        sleep(this);
        isGlance = false;
      }
    }
  }

  recompute(): boolean {
    const { flags } = this;
    // Only a cycle gets here while it runs, or after it was dealt with further down the stack.
    // Any readers must run to find that out.
    if (flags & (RUNNING | ASLEEP) || !(flags & (DIRTY | PENDING))) {
      return true;
    }
    // It stays dirty while it runs, or a cycle through it would pass for up to date.
    this.flags = MUTABLE | DIRTY | RUNNING;
    const outer = startTracking(this);
    let changed = true;
    try {
      const value = this.#derive();
      changed = (flags & FAILED) !== 0 || !this.#equals(this.#result as T, value);
      if (changed) {
        this.#result = value;
      }
      this.flags = MUTABLE;
    } catch (error) {
      this.#result = error;
      this.flags = MUTABLE | FAILED;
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
 * Makes a signal whose value is derived from others. It is worked out when read, and kept until
 * one of them changes. An error is kept in the same way, and thrown to each reader.
 *
 * @example
 * const double = computed(() => count.get() * 2);
 */
export function computed<T>(derive: () => T, options?: SignalOptions<T>): ReadonlySignal<T> {
  return new Computed(derive, options?.equals);
}
