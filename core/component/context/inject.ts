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
 * The value that the nearest provider above this view gives, or `fallback` while there is none.
 * In a component, use `this.inject`.
 *
 * @example
 * const Badge = view(() => html`<b class=${inject(theme, 'light')}></b>`);
 */
export function inject<Value>(context: Context<Value>): ReadonlySignal<Value | undefined>;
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
