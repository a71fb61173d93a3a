import type { Signal } from './signal.js';

/** Adds `step` to a number signal. */
export function increment(count: Signal<number>, step = 1): void {
  count.update((value) => value + step);
}

/** Takes `step` from a number signal. */
export function decrement(count: Signal<number>, step = 1): void {
  increment(count, -step);
}

/** Flips a boolean signal. */
export function toggle(flag: Signal<boolean>): void {
  flag.update((value) => !value);
}
