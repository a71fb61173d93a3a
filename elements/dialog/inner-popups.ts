// An Escape or a press that closes something inside a dialog must not close the dialog too.
import { closest, matches } from '../selectors.js';
import { rootOf, shownChildren } from '../shown-tree.js';

/** Controls for which the browser may show a popup of its own. */
const PICKERS =
  'select, input:is([list], [type^=date], [type=time], [type=month], [type=week], [type=color])';

export function deepFocus(page: Document): HTMLElement | null {
  let element = page.activeElement;
  while (element?.shadowRoot?.activeElement) {
    element = element.shadowRoot.activeElement;
  }
  return element as HTMLElement | null;
}

const isClosedDialog = (element: Element): boolean =>
  element.localName === 'dialog' && !(element as HTMLDialogElement).open;

/** `element` and all that is shown inside it, through slots and open shadow roots, but not in a closed dialog. */
export function shownIn(element: Element, found: Element[] = []): Element[] {
  found.push(element);
  for (const child of shownChildren(element)) {
    if (child.nodeType === Node.ELEMENT_NODE && !isClosedDialog(child as Element)) {
      shownIn(child as Element, found);
    }
  }
  return found;
}

const knows = (selector: string): boolean => !!globalThis.CSS?.supports?.(`selector(${selector})`);

function openPopovers(dialog: Element): Element[] {
  return knows(':popover-open') && globalThis.visualViewport
    ? shownIn(dialog).filter((element) => matches(element, ':popover-open'))
    : [];
}

/** A page's script closes a manual one. The browser closes the others. */
const isManual = (popover: Element): boolean => (popover as HTMLElement).popover === 'manual';

/** In a select that the page styles, the focus is on an option. */
function isPickerOpen(target: EventTarget): boolean {
  return (
    knows(':open') && !!globalThis.visualViewport && !!closest(target, 'select:open, input:open')
  );
}

/**
 * Whose an Escape key is: the dialog's, or that of something `inner`. For `unknown`, only the
 * browser can tell, which fires `cancel` if nothing else takes the key.
 */
export function ownerOfEscape(
  heard: KeyboardEvent,
  dialog: Element,
): 'dialog' | 'inner' | 'unknown' {
  const path = heard.composedPath();
  const inside = path.slice(0, Math.max(1, path.indexOf(dialog))).filter((node) => node !== dialog);
  const target = path[0] as HTMLInputElement;
  const popovers = openPopovers(dialog);
  if (
    // Safari ends a composition before the key's event, which then has only this code to show for it.
    heard.isComposing ||
    heard.keyCode === 229 ||
    (matches(target, 'input[type=search]:not([readonly])') && target.value !== '') ||
    isPickerOpen(target) ||
    inside.some((node) => matches(node, 'dialog:modal')) ||
    !popovers.every(isManual)
  ) {
    return 'inner';
  }
  // What has the focus may be in a closed shadow root, which no path shows.
  const isOpaque =
    target.localName.includes('-') && !target.shadowRoot && matches(target, ':defined');
  const mayBeInner =
    popovers.length > 0 ||
    matches(target, PICKERS) ||
    isOpaque ||
    inside.some((node) => matches(node, 'dialog'));
  // In a simulated DOM, and for a script's event, no `cancel` would follow.
  return mayBeInner && heard.isTrusted ? 'unknown' : 'dialog';
}

/** Notes which popups are open in a dialog as a press begins, before any of them hears of it. */
export class PressedPopups {
  #popovers: Element[] = [];
  #hadPicker = false;
  #isPickerOpen = false;
  #frame = 0;

  /** Returns the function that stops. */
  follow(dialog: Element, isWanted: () => boolean): () => void {
    const page = dialog.ownerDocument;
    // Chromium closes a picker before it tells of the press, and no event says that one has opened.
    const poll = (): void => {
      const focused = deepFocus(page);
      const isPicker = !!focused && !!closest(focused, PICKERS);
      this.#isPickerOpen = isPicker && isPickerOpen(focused);
      cancelAnimationFrame(this.#frame);
      this.#frame = isPicker ? requestAnimationFrame(poll) : 0;
    };
    const listener = (heard: Event): void => {
      if (!isWanted() || !page.defaultView!.visualViewport) {
        return;
      }
      if (heard.type === 'pointerdown') {
        this.#hadPicker = this.#isPickerOpen;
        this.#popovers =
          heard.composedPath()[0] === dialog ? openPopovers(dialog).filter(isNoTooltip) : [];
      }
      poll();
    };
    const types = ['pointerdown', 'click', 'focusin', 'keyup', 'input'];
    types.forEach((type) => page.defaultView!.addEventListener(type, listener, true));
    return () => {
      types.forEach((type) => page.defaultView!.removeEventListener(type, listener, true));
      if (this.#frame) {
        cancelAnimationFrame(this.#frame);
      }
    };
  }

  /** Calls `act` unless the press that has just become a click closes a popup. */
  unlessClosing(act: () => void): void {
    const popovers = this.#popovers;
    if (this.#hadPicker || !popovers.every(isManual)) {
      return;
    }
    if (popovers.length === 0) {
      act();
    } else {
      // One that stays, such as a toast, does not count. Its script may yet close it at this click.
      setTimeout(() => popovers.every((each) => matches(each, ':popover-open')) && act());
    }
  }
}

function isNoTooltip(popover: Element): boolean {
  const { host } = rootOf(popover) as ShadowRoot;
  return ![popover, host].some(
    (each) => each && matches(each, '[role=tooltip], [popover=hint], sconce-tooltip'),
  );
}
