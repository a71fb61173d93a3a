// While a modal dialog is open, all that is outside it is inert: no click reaches it, and no screen reader.
import { matches } from '../selectors.js';
import { shownParent } from '../shown-tree.js';

function modalAround(element: Element | null | undefined): Element | undefined {
  return !element || matches(element, 'dialog:modal')
    ? (element ?? undefined)
    : modalAround(shownParent(element));
}

/** The innermost element at the middle of the window. A simulated DOM has none. */
function hitIn(root: Document | ShadowRoot): Element | undefined {
  const hit = root.elementFromPoint?.(innerWidth / 2, innerHeight / 2);
  return hit && root.contains(hit) ? ((hit.shadowRoot && hitIn(hit.shadowRoot)) ?? hit) : undefined;
}

/** The modal dialog that makes `element` inert, if there is one. */
export function blockingDialog(element: Element): Element | undefined {
  // Only the topmost one can be hit, and its backdrop covers the window.
  const modal = modalAround(hitIn(element.ownerDocument));
  return !modal || modal === modalAround(element) ? undefined : modal;
}

/** An unseen live region in `dialog`, through which a toast outside it is still announced. */
export function liveRegionIn(dialog: Element, role: string): HTMLElement {
  const region = dialog.ownerDocument.createElement('div');
  region.setAttribute('role', role);
  region.style.cssText = 'position:fixed;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
  return dialog.appendChild(region);
}
