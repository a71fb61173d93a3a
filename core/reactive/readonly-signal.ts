import { untrack } from './graph.js';
import { checkPlainValue } from './other-copies.js';

/** A value that changes over time. Whatever reads it with `get()` follows it. */
export abstract class ReadonlySignal<T> {
  // Keeps look-alikes out of the type: only a real signal is followed.
  declare private readonly brand: never;

  static {
    // Vue's `reactive()` wraps only plain objects, and private fields fail through a proxy. With a
    // getter here, WebKit would need stack to write any field, even to recover from an overflow.
    (this.prototype as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] = 'Signal';
  }

  /** The current value. The effect, computed or binding that is running will follow it. */
  abstract get(): T;

  /** The current value, without following it. */
  peek(): T {
    return untrack(() => this.get());
  }
}

/** A signal, or a function without arguments that reads signals. */
export type Live<T> = ReadonlySignal<T> | (() => T);

/** A live value or a plain one. */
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
