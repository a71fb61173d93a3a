import type { ChildPart } from 'lit-html';
import { hooks } from '../../reactive/hooks.js';
import { currentOwner, type Owner } from '../../reactive/owner.js';
import type { ReadonlySignal } from '../../reactive/readonly-signal.js';
import { Binding } from '../../template/binding.js';
import { type LitNode, PARENT } from '../../template/lit/lit-internals.js';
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
    !(place instanceof Root || (place instanceof Binding && place.part.type === CHILD))
  ) {
    place = place.parent;
  }
  if (place === undefined) {
    throw new Error(
      'inject() works only while a view or a render runs. In a class, use this.inject().',
    );
  }
  const { part } = place as Root;
  return new Consumer(owner!, context, () => originsOf(part!)).signal(fallback);
}

/**
 * A marker in each template around `part`, up to one that is in the page. A template that is still
 * being built is not yet inside the one around it, so a request would not get out of it.
 */
function originsOf(part: ChildPart): Node[] {
  const origins: Node[] = [];
  for (
    let node = part as LitNode | undefined;
    node && !origins.at(-1)?.isConnected;
    node = node[PARENT]
  ) {
    const { startNode } = node as Partial<ChildPart>;
    // A row may start at an element, even at its neighbour.
    if (startNode?.nodeType === 8) {
      origins.push(startNode);
    }
  }
  return origins;
}
