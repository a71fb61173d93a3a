// While a modal dialog is open, all that is outside it is inert: no click reaches it, and no screen reader.
import { matches } from '../selectors.js';
import { shownParent, zoomOf } from '../shown-tree.js';
import { isWaiting } from './stack.js';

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

function isUnder(element: Element, { clientX, clientY }: MouseEvent): boolean {
  const { left, right, top, bottom } = Element.prototype.getBoundingClientRect.call(element);
  // Without `currentCSSZoom`, a box is in the element's own pixels.
  const scale = element.currentCSSZoom === undefined ? zoomOf(element) : 1;
  const [x, y] = [clientX / scale, clientY / scale];
  return x >= left && x < right && y >= top && y < bottom;
}

/**
 * A click on an inert toast would go to whatever it covers, such as the dialog's Delete button. This
 * gives it to the toast's own buttons instead, until the returned function is called.
 */
export function catchClicks(toast: Element, box: HTMLElement, isInert: () => boolean): () => void {
  const view = toast.ownerDocument.defaultView!;
  const types = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click', 'dblclick'];
  function intercept(event: Event): void {
    const press = event as MouseEvent;
    // A click by a key or by a script has no count.
    const isPointer = event.isTrusted && (event.type !== 'click' || press.detail > 0);
    if (isPointer && isInert() && !isWaiting(box) && isUnder(box, press)) {
      event.preventDefault();
      event.stopImmediatePropagation();
      if (event.type === 'click') {
        [box, toast]
          .flatMap((root) => [...root.querySelectorAll<HTMLElement>('button, a[href]')])
          .find((button) => isUnder(button, press))
          ?.click();
      }
    }
  }
  types.forEach((type) => view.addEventListener(type, intercept, true));
  return () => types.forEach((type) => view.removeEventListener(type, intercept, true));
}
