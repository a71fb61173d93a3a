// The DOM as it is shown: through slots and into open shadow roots.
import { matches } from './selectors.js';

export function shownChildren(element: Element): Node[] {
  const assigned = matches(element, 'slot') ? (element as HTMLSlotElement).assignedNodes() : [];
  return assigned.length > 0 ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

export function shownParent({
  assignedSlot,
  parentElement,
  parentNode,
}: Element): Element | undefined {
  return (
    assignedSlot ??
    parentElement ??
    (parentNode?.nodeType === 11 ? (parentNode as ShadowRoot).host : undefined)
  );
}

/** The product of the CSS `zoom` of an element and of those around it. WebKit has no `currentCSSZoom`. */
export function zoomOf(element: Element | undefined): number {
  return element
    ? (element.currentCSSZoom ??
        (Number(getComputedStyle(element).zoom) || 1) * zoomOf(shownParent(element)))
    : 1;
}

/** The first of `node` and of the elements in it that matches `selector`. */
export function findShown(node: Node, selector: string): HTMLElement | undefined {
  if (matches(node, selector)) {
    return node as HTMLElement;
  }
  for (const child of node.nodeType === 1 ? shownChildren(node as Element) : []) {
    const found = findShown(child, selector);
    if (found) {
      return found;
    }
  }
}

function rawText(node: Node): string {
  if (node.nodeType !== 1) {
    return node.nodeType === 3 ? node.nodeValue! : '';
  }
  return matches(node, '[aria-hidden=true], [hidden], style, script')
    ? ''
    : shownChildren(node as Element)
        .map(rawText)
        .join('');
}

/** The text in `element`, without that of its icons. */
export function shownText(element: Element): string {
  return shownChildren(element).map(rawText).join('').replace(/\s+/g, ' ').trim();
}

export const rootOf = (node: Node): Document | ShadowRoot =>
  Node.prototype.getRootNode.call(node) as Document | ShadowRoot;

/** The element of `root` that has the focus, or has it in its shadow root. */
export function focusedIn(root: Document | ShadowRoot): Element | null {
  // In happy-dom, a shadow root throws if it is asked while another has the focus.
  const host = root.nodeType === 11 && (root as ShadowRoot).host;
  return host && !hasFocus(host) ? null : (root.activeElement ?? null);
}

export const hasFocus = (element: Element): boolean => focusedIn(rootOf(element)) === element;

export const isRightToLeft = (element: Element): boolean =>
  getComputedStyle(element).direction === 'rtl';
