import type { Link } from 'alien-signals/system';
import { DERIVED, DIRTY, MAY_WRITE, MUTABLE } from './flags.js';
import { announce, checkReader, refresh, type Source, tick, track, tracker } from './graph.js';
import { hooks } from './hooks.js';
import { named } from './naming.js';
import { ReadonlySignal } from './readonly-signal.js';

/** A signal that can be written. */
export interface Signal<T> extends ReadonlySignal<T> {
  /** Replaces the value. Reads see it at once; effects and the DOM follow in a microtask. */
  set(value: T): void;
  /** Replaces the value with what `change` makes of it. */
  update(change: (value: T) => T): void;
}

export interface SignalOptions<T> {
  /** Whether two values count as the same, so that nobody is told. By default, `Object.is`. */
  equals?: (previous: T, next: T) => boolean;
}

/** Read by whatever ran into a cycle or overflowed the stack: any write may be the cure. */
let nextWrite: State<boolean> | undefined;

export function retryAfterNextWrite(): void {
  (nextWrite ??= new State(false)).get();
}

export function retryNow(): void {
  if (nextWrite !== undefined) {
    const retry = nextWrite;
    nextWrite = undefined;
    retry.set(true);
  }
}

export function refuseWriteInComputed(): void {
  if (tracker !== undefined && (tracker.flags & (MUTABLE | MAY_WRITE)) === MUTABLE) {
    throw new Error(named('A computed cannot write to a signal. Use an effect.'));
  }
}

export class State<T> extends ReadonlySignal<T> implements Signal<T>, Source {
  subs: Link | undefined;
  subsTail: Link | undefined;
  flags = MUTABLE;
  changedAt = 0;
  #value: T;
  /** What readers last saw, so that a write and its undoing wake nobody. */
  #seen: T;

  constructor(value: T, equals?: (previous: T, next: T) => boolean) {
    super();
    this.#value = this.#seen = value;
    if (equals !== undefined) {
      this.equals = equals;
    }
    if (__DEV__) {
      hooks.server?.signalMade(this);
    }
  }

  get(): T {
    if (__CHECK_COPIES__) {
      checkReader();
    }
    if (this.flags & DIRTY) {
      refresh(this);
    }
    if (tracker !== undefined) {
      this.flags |= tracker.flags & DERIVED;
      track(this);
    }
    return this.#value;
  }

  override peek(): T {
    return this.#value;
  }

  set(value: T): void {
    refuseWriteInComputed();
    if (this.equals(this.#value, value)) {
      return;
    }
    if (__DEV__) {
      hooks.server?.signalWritten(this);
    }
    this.#value = value;
    this.flags |= DIRTY;
    announce(this);
    if (this.subs === undefined) {
      this.recompute();
    }
    retryNow();
  }

  update(change: (value: T) => T): void {
    this.set(change(this.#value));
  }

  /** A method, so that only a signal with a rule of its own needs a field for it. */
  private equals(previous: T, next: T): boolean {
    return Object.is(previous, next);
  }

  recompute(): boolean {
    const seen = this.#seen;
    this.#seen = this.#value;
    this.flags &= ~DIRTY;
    if (this.equals(seen, this.#value)) {
      return false;
    }
    this.changedAt = tick();
    return true;
  }
}

/**
 * Makes a signal that can be written.
 *
 * @example
 * const count = signal(0);
 * count.set(count.get() + 1);
 */
export function signal<T>(value: T, options?: SignalOptions<T>): Signal<T>;
export function signal<T = undefined>(): Signal<T | undefined>;
export function signal<T>(value?: T, options?: SignalOptions<T>): Signal<T> {
  return new State(value as T, options?.equals);
}
