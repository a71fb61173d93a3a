import type { Signal } from './signal.js';

/**
 * Adds to the number in a signal.
 *
 * The call does not track the signal, so an effect that calls it does not run again because of it.
 *
 * @param count - The signal to change.
 * @param step - The amount to add. The default is 1.
 * @see docs/signals.md#shortcuts-for-numbers-and-booleans
 */
export function increment(count: Signal<number>, step = 1): void {
  count.update((value) => value + step);
}

/**
 * Subtracts from the number in a signal.
 *
 * The call does not track the signal, so an effect that calls it does not run again because of it.
 *
 * @param count - The signal to change.
 * @param step - The amount to subtract. The default is 1.
 * @see docs/signals.md#shortcuts-for-numbers-and-booleans
 */
export function decrement(count: Signal<number>, step = 1): void {
  increment(count, -step);
}

/**
 * Flips the boolean in a signal, from `true` to `false` or from `false` to `true`.
 *
 * The call does not track the signal, so an effect that calls it does not run again because of it.
 *
 * @param flag - The signal to change.
 * @see docs/signals.md#shortcuts-for-numbers-and-booleans
 */
export function toggle(flag: Signal<boolean>): void {
  flag.update((value) => !value);
}
