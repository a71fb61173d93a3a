// While a modal dialog is open, all that is outside it is inert: no click reaches it, and no screen reader.
import { matches } from '../selectors.js';

function modalAround(element: Element | null | undefined): Element | undefined {
  if (!element) {
    return undefined;
  }
  const { assignedSlot, parentElement, parentNode } = element;
  return matches(element, 'dialog:modal')
    ? element
    : modalAround(assignedSlot ?? parentElement ?? (parentNode as ShadowRoot | null)?.host);
}

/** The modal dialog that makes `element` inert, if there is one. */
export function blockingDialog(element: Element): Element | undefined {
  // Only the topmost one can be hit, and its backdrop covers the window. A simulated DOM hits nothing.
  let hit = element.ownerDocument.elementFromPoint?.(innerWidth / 2, innerHeight / 2);
  for (let inner; (inner = hit?.shadowRoot?.elementFromPoint(innerWidth / 2, innerHeight / 2));) {
    if (inner === hit || !hit!.shadowRoot!.contains(inner)) {
      break;
    }
    hit = inner;
  }
  const modal = modalAround(hit);
  return modal === modalAround(element) ? undefined : modal;
}

/** An unseen live region in `dialog`, through which a toast outside it is still announced. */
export function liveRegionIn(dialog: Element, role: string): HTMLElement {
  const region = dialog.ownerDocument.createElement('div');
  region.setAttribute('role', role);
  region.style.cssText = 'position:fixed;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  return dialog.appendChild(region);
}
