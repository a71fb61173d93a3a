import type { Link } from 'alien-signals/system';
import { DERIVED, DIRTY, MAY_WRITE, MUTABLE } from './flags.js';
import { announce, checkReader, refresh, type Source, tick, track, tracker } from './graph.js';
import { hooks } from './hooks.js';
import { named } from './naming.js';
import { ReadonlySignal } from './readonly-signal.js';

/**
 * A signal that you can both read and write. `signal()` returns this type.
 *
 * @see docs/signals.md#creating-and-updating-a-signal
 */
export interface Signal<T> extends ReadonlySignal<T> {
  /**
   * Replaces the value. The next read sees the new value at once. Effects and the DOM update in a
   * microtask.
   *
   * @param value - The new value. If it equals the current value, nothing happens.
   * @throws If it is called inside a computed signal.
   */
  set(value: T): void;
  /**
   * Replaces the value with a new value that is calculated from the current value. The call does
   * not track the signal.
   *
   * @param change - Receives the current value, and returns the new value.
   * @throws If it is called inside a computed signal.
   */
  update(change: (value: T) => T): void;
}

/**
 * The options of `signal` and `computed`.
 *
 * @see docs/signals.md#custom-equality
 */
export interface SignalOptions<T> {
  /**
   * Decides whether a new value equals the previous value. If it returns `true`, the signal keeps
   * the previous value and nothing runs again.
   *
   * @defaultValue `Object.is`
   */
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
 * Creates a signal, which holds a piece of state that you can read and write.
 *
 * Effects, computed signals and bindings that read the signal run again when its value changes. A
 * signal does not look inside its value, so replace an array or an object instead of changing it.
 *
 * @param value - The initial value.
 * @param options - How to compare a new value with the current value.
 * @returns The new signal.
 * @see docs/signals.md#creating-and-updating-a-signal
 *
 * @example
 * const count = signal(0);
 * count.set(count.get() + 1);
 */
export function signal<T>(value: T, options?: SignalOptions<T>): Signal<T>;
/**
 * Creates a signal whose initial value is `undefined`.
 *
 * @returns The new signal. Its type includes `undefined`.
 * @see docs/signals.md#creating-and-updating-a-signal
 */
export function signal<T = undefined>(): Signal<T | undefined>;
export function signal<T>(value?: T, options?: SignalOptions<T>): Signal<T> {
  return new State(value as T, options?.equals);
}
