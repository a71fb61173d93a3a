/** A value that is passed on untouched. */
export class AsIs<T> {
  readonly value: T;

  constructor(value: T) {
    this.value = value;
  }
}

/**
 * Passes a signal or a function to a property as it is, where it would otherwise be followed.
 *
 * @example
 * html`<x-chart .source=${asIs(count)}></x-chart>`;
 */
export function asIs<T>(value: T): AsIs<T> {
  return new AsIs(value);
}
