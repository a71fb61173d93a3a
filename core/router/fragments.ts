import { isCover } from '../async/cover.js';
import { elementsIn } from '../template/elements-in.js';
import { callDom, callNative } from '../template/native-calls.js';
import { keepTrying } from './patience.js';
import { scrollToPosition } from './scrolling.js';

/** HTML's percent-decoding, which never fails. */
function decode(text: string): string {
  return new URLSearchParams(`=${text.replace(/[+&]/g, encodeURIComponent)}`).get('')!;
}

/** HTML's "indicated part" for the text after a `#`. Open shadow roots come after the document. */
function findFragment(text: string, elements: Element[]): Element | undefined {
  const names = [text, decode(text)];
  const covered = new Set(elementsIn(elements.filter(isCover)));
  const withAttribute = (attribute: string, name: string): Element[] =>
    elements.filter(
      (element) =>
        (attribute === 'id' || element.localName === 'a') &&
        callDom(element, 'getAttribute', attribute) === name &&
        !covered.has(element),
    );
  const found = names
    .flatMap((name) => [withAttribute('id', name), withAttribute('name', name)])
    .flat();
  return found.find(isInDocument) ?? found[0];
}

function isInDocument(element: Element): boolean {
  return callDom(element, 'getRootNode') === document;
}

/** Opens the `<details>` and the `hidden="until-found"` elements around `target`. */
function reveal(target: Element): void {
  for (let node: Node | undefined = target, child: Element | undefined; node;) {
    const element = node as Element;
    const hidden = element.nodeType === 1 ? callDom(element, 'getAttribute', 'hidden') : null;
    if (hidden?.toLowerCase() === 'until-found') {
      callDom(element, 'dispatchEvent', new Event('beforematch', { bubbles: true }));
      callDom(element, 'removeAttribute', 'hidden');
    }
    if (element.localName === 'details' && child && child.localName !== 'summary') {
      (element as HTMLDetailsElement).open = true;
    }
    child = element;
    node = element.assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host;
  }
}

/** True while the browser jumps to a fragment for the router. That fires `popstate`, but is no traversal. */
export let isJumping = false;

/** Only the browser's own jump can make `:target` match. */
function jumpNatively(): void {
  const state: unknown = history.state;
  isJumping = true;
  location.replace(location.href);
  isJumping = false;
  history.replaceState(state, '');
}

/**
 * Ends where loading the page with `hash` would, and keeps trying while data is still filling it.
 * `onFound` is called once, with the element.
 */
export function goToFragment(hash: string, onFound?: (target: HTMLElement) => void): void {
  const text = hash.slice(1);
  let target: Element | undefined;
  let height: number | undefined;
  let isFirst = true;
  if (text === '') {
    scrollToPosition([0, 0]);
    return;
  }
  keepTrying('scroll', (isFilling, stay) => {
    if (!target?.isConnected) {
      const elements = elementsIn(document.childNodes);
      if (elements.some(isCover)) {
        stay();
      }
      target = findFragment(text, elements);
      height = undefined;
      if (target !== undefined) {
        reveal(target);
        if (
          location.hash === hash &&
          isInDocument(target) &&
          !callNative(target, 'matches', ':target')
        ) {
          jumpNatively();
        }
        onFound?.(target as HTMLElement);
      } else if (isFirst && /^top$/i.test(decode(text)) && (scrollX || scrollY)) {
        scrollTo(0, 0);
      }
      isFirst = false;
    }
    // Content that arrives may push it away, or make room to scroll it further up.
    const { scrollHeight } = document.documentElement;
    if (target !== undefined && scrollHeight !== height) {
      height = scrollHeight;
      // jsdom has no `scrollIntoView`.
      Element.prototype.scrollIntoView?.call(target);
    }
    return target !== undefined && !isFilling;
  });
}
