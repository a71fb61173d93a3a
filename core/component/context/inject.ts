import { hooks } from '../../reactive/hooks.js';
import { named } from '../../reactive/naming.js';
import { currentOwner, type Owner } from '../../reactive/owner.js';
import type { ReadonlySignal } from '../../reactive/readonly-signal.js';
import { Binding } from '../../template/binding.js';
import { markersAround } from '../../template/holes/markers-around.js';
import { CHILD } from '../../template/lit/part-types.js';
import { Root } from '../../template/root.js';
import { Consumer } from './consumer.js';
import type { Context } from './protocol.js';

/**
 * Reads the value of a context in a view.
 *
 * The value comes from the nearest provider above the view. The signal updates when the provided
 * value changes, and when another provider becomes the nearest. In a component, use `this.inject`
 * instead.
 *
 * @param context - The context, from `createContext`.
 * @returns A read-only signal of the provided value. It holds `undefined` while there is no
 *   provider.
 * @throws An `Error` if no view or render is running.
 * @see docs/context.md#consuming-a-value-in-a-view
 *
 * @example
 * const Badge = view(() => html`<b class=${inject(theme, 'light')}></b>`);
 */
export function inject<Value>(context: Context<Value>): ReadonlySignal<Value | undefined>;
/**
 * Reads the value of a context in a view, with a fallback for when there is no provider.
 *
 * @param context - The context, from `createContext`.
 * @param fallback - The value to use while there is no provider.
 * @returns A read-only signal of the provided value, or of the fallback.
 * @throws An `Error` if no view or render is running.
 * @see docs/context.md#consuming-a-value-in-a-view
 */
export function inject<Value>(
  context: Context<Value>,
  fallback: NoInfer<Value>,
): ReadonlySignal<Value>;
export function inject(context: unknown, fallback?: unknown): ReadonlySignal<unknown> {
  const served = hooks.server?.inject(context, fallback);
  if (served !== undefined) {
    return served;
  }
  const owner = currentOwner();
  let place: Owner | undefined = owner;
  while (
    place &&
    !(place instanceof Root || (place instanceof Binding && place.hole.type === CHILD))
  ) {
    place = place.parent;
  }
  if (place === undefined) {
    throw new Error(
      named('inject() works only while a view or a render runs. In a class, use this.inject().'),
    );
  }
  const hole = (place as Root).hole!;
  if (hole.start?.nodeType === 3) {
    // Other code may replace a text, and a request needs a node that stays.
    hole.mark();
  }
  return new Consumer(owner!, context, () => markersAround(hole)).signal(fallback);
}
