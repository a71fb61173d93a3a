import { isCover } from '../async/cover.js';
import { elementsIn } from '../template/elements-in.js';
import { focusedElement } from '../template/focused-element.js';
import { callDom, callNative } from '../template/native-calls.js';
import { keepTrying } from './patience.js';

/** Focuses any element. Returns true if it is one that takes no focus by itself. */
export function focusOn(element: HTMLElement): boolean {
  element.focus({ preventScroll: true });
  const isPlain =
    (callDom(element, 'getRootNode') as Document).activeElement !== element &&
    !callDom(element, 'hasAttribute', 'tabindex');
  if (isPlain) {
    element.tabIndex = -1;
    const restore = (): void => callDom(element, 'removeAttribute', 'tabindex');
    callDom(element, 'addEventListener', 'blur', restore, { once: true });
    element.focus({ preventScroll: true });
  }
  return isPlain;
}

/** As after a page load, a screen reader says where the user is, and Tab goes on from there. */
export function focusPage(page: () => Node[]): void {
  let ours: Element | null | undefined;
  let given: Element | undefined;
  keepTrying('focus', (isFilling, stay) => {
    const all = elementsIn(page()) as HTMLElement[];
    const focused = focusedElement();
    const isTaken = ours === undefined ? all.includes(focused as HTMLElement) : focused !== ours;
    if (isTaken && focused !== document.body) {
      // The page or the user has put it somewhere.
      return true;
    }
    const find = (test: (element: HTMLElement) => boolean): HTMLElement | undefined =>
      all.find((element) => test(element) && callNative(element, 'getClientRects').length > 0);
    const best =
      find((element) => element.autofocus) ?? find((element) => element.localName === 'h1');
    const target = best ?? find((element) => /^h[23]$/.test(element.localName)) ?? find(() => true);
    if (target !== undefined && target !== given) {
      focusOn((given = target));
    }
    ours = focusedElement();
    // Its real heading may still be behind a fallback, or wait for data.
    const isCovered = all.some(isCover);
    if (isCovered) {
      stay();
    }
    return best !== undefined && !isFilling && !isCovered;
  });
}
