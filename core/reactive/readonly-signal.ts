import { untrack } from './graph.js';
import { checkPlainValue } from './other-copies.js';

/**
 * A value that changes over time, and that you can read but not write.
 *
 * `computed` returns this type, and every writable `Signal` is also a `ReadonlySignal`. An effect,
 * computed signal or binding that reads the signal with `get()` runs again when the value changes.
 *
 * @see docs/signals.md#computed-signals
 */
export abstract class ReadonlySignal<T> {
  // Keeps look-alikes out of the type: only a real signal is followed.
  declare private readonly brand: never;

  static {
    // Vue's `reactive()` wraps only plain objects, and private fields fail through a proxy. With a
    // getter here, WebKit would need stack to write any field, even to recover from an overflow.
    (this.prototype as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] = 'Signal';
  }

  /**
   * Reads the value, and makes the running effect, computed signal or binding track this signal.
   *
   * @returns The current value.
   */
  abstract get(): T;

  /**
   * Reads the value without tracking this signal.
   *
   * @returns The current value.
   */
  peek(): T {
    return untrack(() => this.get());
  }
}

/**
 * A live value: a signal, or a function without arguments that reads signals.
 *
 * @see docs/signals.md#live-values
 */
export type Live<T> = ReadonlySignal<T> | (() => T);

/**
 * Either a plain value or a live value, which is a signal or a function that reads signals.
 *
 * @see docs/signals.md#live-values
 */
export type MaybeLive<T> = T | Live<T>;

export function isSignal(value: unknown): value is ReadonlySignal<unknown> {
  if (__CHECK_COPIES__ && !(value instanceof ReadonlySignal)) {
    checkPlainValue(value);
  }
  return value instanceof ReadonlySignal;
}

export function isLive(value: unknown): value is Live<unknown> {
  return typeof value === 'function' || isSignal(value);
}

/** The current value of something live or plain. */
export function read<T>(value: MaybeLive<T>): T {
  if (typeof value === 'function') {
    return (value as () => T)();
  }
  return isSignal(value) ? (value.get() as T) : value;
}
