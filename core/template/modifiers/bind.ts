import { named } from '../../reactive/naming.js';
import { isSignalOfCopy } from '../../reactive/other-copies.js';
import { isSignal } from '../../reactive/readonly-signal.js';
import type { Signal } from '../../reactive/signal.js';
import { BindAttachment } from './bind-attachment.js';
import { type Modifier, SingleModifier } from './modifier.js';
import { refuseMarkup } from './properties.js';

/** How `bind` reads an element whose signal holds a `Value`. */
export interface BindOptions<Value = unknown> {
  /** The property that holds the value. On a custom element it is `value` by default. */
  property?: string;
  /** The event that says it has changed. By default, `input`. */
  event?: string;
  /** What to make of a built-in control's text, for a signal that starts with no value. */
  as?: unknown extends Value
    ? 'number' | 'boolean' | 'date'
    : KindOf<Value extends readonly (infer Item)[] ? Item : Value>;
}

type KindOf<Value> = Value extends number
  ? 'number'
  : Value extends boolean
    ? 'boolean'
    : Value extends Date
      ? 'date'
      : never;

/**
 * Keeps a form control or a custom element and a signal equal, both ways.
 *
 * The signal keeps the type that it holds: string, number, boolean or `Date`, or an array for a
 * group of checkboxes or a multiple select. An empty or half-typed number or date gives `null`,
 * or `undefined` if the signal has held that. A form's reset gives it the default in the markup.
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
