import { computed } from '../reactive/computed.js';
import { hooks } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { ROOT } from '../template/root.js';
import type { ComponentElement } from './component-types.js';
import type { SconceElement } from './sconce-element.js';
import { SlotObserver } from './slot-observer.js';

const observers = /* @__PURE__ */ new WeakMap<object, SlotObserver>();

/**
 * Creates a signal that tells whether a component has a child for a slot.
 *
 * Only direct children count. White space and comments do not count. The `<slot>` does not have to
 * be rendered, and server-side rendering gives the same answer as the browser.
 *
 * @param host - The component, usually `this`.
 * @param name - The name of the slot. Leave it out for the default slot.
 * @returns A read-only signal that is `true` while the slot has content.
 * @throws A `TypeError` if `host` is not a component, or has `shadow: false`.
 * @see docs/slots.md#checking-whether-a-slot-has-content
 *
 * @example
 * #hasFooter = hasSlot(this, 'footer');
 * render() {
 *   return when(this.#hasFooter, () => html`<footer><slot name="footer"></slot></footer>`);
 * }
 */
export function hasSlot(host: ComponentElement, name = ''): ReadonlySignal<boolean> {
  const lifetime = (host as unknown as SconceElement | undefined)?.[ROOT];
  if (lifetime === undefined) {
    throw new TypeError(named("hasSlot() takes a component first: hasSlot(this, 'footer')."));
  }
  if (typeof name !== 'string') {
    throw new TypeError(
      named(
        `<${host.localName}>: hasSlot() takes a slot's name as a string, or no name for the default slot.`,
      ),
    );
  }
  if (lifetime.definition.shadow === false) {
    throw new TypeError(
      named(
        `<${host.localName}>: hasSlot() needs a shadow root. With shadow: false there are no slots.`,
      ),
    );
  }
  return hooks.server?.slotOf(host, name) ?? observeSlot(host, name);
}

function observeSlot(host: Element, name: string): ReadonlySignal<boolean> {
  if (globalThis.MutationObserver === undefined) {
    // Made by hand where there is no DOM, so it has no children.
    return computed(() => false);
  }
  const observer = observers.get(host) ?? new SlotObserver(host);
  observers.set(host, observer);
  return observer.signalOf(name);
}
