// The part of a dialog that scrolls, between its heading and its actions.
import { matches } from '../selectors.js';
import { hasFocus } from '../shown-tree.js';
import { deepFocus, shownIn } from './inner-popups.js';

/** The pixels that an arrow key scrolls by, and the share of the body that a page key does. */
const LINE = 40;
const PAGE = 0.875;

const overflows = (body: Element): boolean => body.scrollHeight > body.clientHeight + 1;

/** Makes the body a tab stop for as long as it scrolls. Not all browsers do that by themselves. */
export function markScrolling(body: HTMLElement): void {
  if (overflows(body) || body.scrollWidth > body.clientWidth + 1) {
    body.tabIndex = 0;
  } else if (!body.matches(':focus')) {
    body.removeAttribute('tabindex');
  }
}

function takesFocus(element: Element): boolean {
  (element as HTMLElement).focus?.({ preventScroll: true });
  return hasFocus(element);
}

/** A custom element may pass the focus into a closed shadow root. */
function mayBeTabStop(element: Element): boolean {
  return (
    (element as HTMLElement).tabIndex >= 0 ||
    (element.localName.includes('-') && !element.shadowRoot && !matches(element, '[tabindex]'))
  );
}

/** Calls `show`, and leaves the body at its top, and the focus on an `autofocus` element or on something in view. */
export function openAtTop(dialog: HTMLElement, body: HTMLElement, show: () => void): void {
  // Browsers differ in whether they look into slots for the focus, and they scroll to what they find.
  const slots = [...dialog.querySelectorAll('slot')];
  slots.forEach((slot) => (slot.inert = true));
  body.removeAttribute('tabindex');
  try {
    show();
  } finally {
    slots.forEach((slot) => (slot.inert = false));
  }
  dialog.scrollTop = body.scrollTop = 0;
  markScrolling(body);
  const page = dialog.ownerDocument;
  const content = slots.flatMap((slot) => shownIn(slot));
  const isBelow = (element: Element): boolean =>
    overflows(body) &&
    shownIn(body).includes(element) &&
    Element.prototype.getBoundingClientRect.call(element).bottom >
      body.getBoundingClientRect().bottom;
  if (content.some((element) => matches(element, '[autofocus]') && takesFocus(element))) {
    const focused = deepFocus(page)!;
    if (isBelow(focused) && matches(focused, ':read-write')) {
      // The user must see where they type.
      Element.prototype.scrollIntoView.call(focused, { block: 'nearest' });
    } else if (isBelow(focused)) {
      // Soon after a dialog opens, WebKit scrolls to whatever has the focus by then.
      const undo = (): unknown =>
        deepFocus(page) === focused && !isBelow(focused) && (body.scrollTop = 0);
      requestAnimationFrame(undo);
      setTimeout(undo);
    }
    return;
  }
  // What is long is read first, so its actions and what is out of view are passed over.
  const candidates = overflows(body) ? shownIn(body.firstElementChild!) : content;
  const first = candidates.find(
    (element) => mayBeTabStop(element) && (isBelow(element) || takesFocus(element)),
  );
  if (!first || isBelow(first)) {
    (overflows(body) ? body : dialog.querySelector('button')!).focus({ preventScroll: true });
  }
}

/** Returns the function that brings the focus and the body back to where they are now. */
export function notePlace(body: HTMLElement): () => void {
  const focused = deepFocus(body.ownerDocument);
  const { scrollTop } = body;
  return () => {
    focused?.focus({ preventScroll: true });
    body.scrollTop = scrollTop;
  };
}

/** Lets the keys that scroll reach the body from the buttons around it. */
export function scrollByKey(heard: KeyboardEvent, body: HTMLElement): void {
  const { clientHeight, scrollHeight } = body;
  const distance = {
    ArrowDown: LINE,
    ArrowUp: -LINE,
    PageDown: clientHeight * PAGE,
    PageUp: -clientHeight * PAGE,
    End: scrollHeight,
    Home: -scrollHeight,
  }[heard.key];
  const path = heard.composedPath();
  if (
    distance &&
    overflows(body) &&
    !(heard.defaultPrevented || heard.altKey || heard.ctrlKey || heard.metaKey) &&
    !path.includes(body) &&
    matches(path[0], 'dialog, a, button:not([aria-haspopup], [role])') &&
    path.find((node) => matches(node, 'dialog, [popover]')) === heard.currentTarget
  ) {
    heard.preventDefault();
    body.scrollTop += distance;
  }
}
