/**
 * A wrapper around a value that Sconce assigns to a property without reading or calling it.
 * `asIs()` returns this type.
 *
 * @see docs/templates.md#passing-a-signal-to-a-property
 */
export class AsIs<T> {
  /** The wrapped value. */
  readonly value: T;

  constructor(value: T) {
    this.value = value;
  }
}

/**
 * Passes a signal or a function itself to a property, instead of its current value.
 *
 * Without `asIs`, a `.property` binding tracks a signal. The `properties` modifier tracks a signal
 * too, and also calls a function that has no parameters.
 *
 * @param value - The signal or function to assign.
 * @returns A wrapper to use in a `.property` binding or in `properties()`.
 * @see docs/templates.md#passing-a-signal-to-a-property
 *
 * @example
 * html`<x-chart .source=${asIs(count)}></x-chart>`;
 */
export function asIs<T>(value: T): AsIs<T> {
  return new AsIs(value);
}
