import { named } from '../../reactive/naming.js';
import { isSignalOfCopy } from '../../reactive/other-copies.js';
import { isSignal } from '../../reactive/readonly-signal.js';
import type { Signal } from '../../reactive/signal.js';
import { BindAttachment } from './bind-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';
import { refuseMarkup } from './properties.js';

/**
 * The options of `bind`. `Value` is the type of the value in the signal.
 *
 * @see docs/bind.md#custom-elements
 */
export interface BindOptions<Value = unknown> {
  /**
   * The name of the element's property that holds the value.
   *
   * @defaultValue `'value'` on a custom element
   */
  property?: string;
  /**
   * The name of the event that the element fires when its value changes.
   *
   * @defaultValue `'input'`
   */
  event?: string;
  /**
   * The type to convert a native control's text to: `'number'`, `'boolean'` or `'date'`. Set it
   * when the signal starts with no value. Otherwise, the type of the signal's value is used.
   */
  as?: unknown extends Value
    ? 'number' | 'boolean' | 'date'
    : KindOf<Value extends readonly (infer Item)[] ? Item : Value>;
}

/** The value of the `as` option that fits a signal's type: `'number'`, `'boolean'` or `'date'`. */
type KindOf<Value> = Value extends number
  ? 'number'
  : Value extends boolean
    ? 'boolean'
    : Value extends Date
      ? 'date'
      : never;

/**
 * Creates a two-way binding, which keeps a form control or a custom element in sync with a signal.
 *
 * The signal keeps the type that it holds: a string, a number, a boolean or a `Date`, or an array
 * for a group of checkboxes or a `<select multiple>`. An empty or half-typed number or date gives
 * `null`, or `undefined` if the signal has held `undefined`. When the form is reset, the signal
 * gets the default value from the markup.
 *
 * @param signal - A writable signal. For a prop, pass `this.$.name`.
 * @param options - The property and the event to use, and the type to convert text to.
 * @returns A modifier to put inside the control's start tag.
 * @throws A `TypeError` if `signal` is not a writable signal.
 * @see docs/bind.md#text-inputs
 *
 * @example
 * html`<input ${bind(name)}>`;
 * html`<x-counter ${bind(count, { property: 'count', event: 'count-change' })}></x-counter>`;
 */
export function bind<Value>(signal: Signal<Value>, options: BindOptions<Value> = {}): Modifier {
  if (!isSignal(signal) || typeof signal.set !== 'function') {
    const given = isSignal(signal)
      ? 'a read-only one'
      : __CHECK_COPIES__ && isSignalOfCopy(signal)
        ? 'one from a second copy of Sconce'
        : `a value of type ${typeof signal}`;
    throw new TypeError(
      named(
        `bind() needs a signal that can be written, but got ${given}. For a prop, pass this.$.name. To change another library's store, write to it in a listener.`,
      ),
    );
  }
  const { property, event, as } = options;
  refuseMarkup('bind()', property);
  return new SingleModifier(BindAttachment, [signal, property, event, as]);
}
