import { focusedElement } from '../focused-element.js';
import { elementsIn } from '../elements-in.js';
import { callDom, insertBefore, refocus } from '../native-calls.js';

export type Move = [nodes: Node[], before: Node | null];

const FOCUS_EVENTS = ['blur', 'focusout', 'focus', 'focusin'];

/**
 * Moves children of `parent`, and puts back what that loses. `moveBefore` keeps focus, but not
 * the selection, nor in Firefox the scroll position; `insertBefore` keeps none of them.
 */
export function moveNodes(parent: Node, moves: Move[]): void {
  const { moveBefore } = (parent.nodeType === 1 ? Element : DocumentFragment)
    .prototype as Partial<Element>;
  const moved = elementsIn(moves.flatMap(([nodes]) => nodes));
  const focused = focusAround(parent);
  const restoreSelection = saveSelection(parent, focused, moved);
  const scrolled = moved
    .filter((element) => element.scrollLeft || element.scrollTop)
    .map((element) => [element, element.scrollLeft, element.scrollTop] as const);

  const page = parent.ownerDocument!;
  silently(focused === page.body ? null : page.defaultView, () => {
    for (const [nodes, before] of moves) {
      for (const node of nodes) {
        // It refuses a node from outside the document.
        if (moveBefore && parent.isConnected && node.isConnected && node.ownerDocument === page) {
          moveBefore.call(parent, node, before);
        } else {
          insertBefore(parent, node, before);
        }
      }
    }
    if (focusAround(parent) !== focused) {
      refocus(focused);
    }
    restoreSelection?.();
  });
  for (const [element, left, top] of scrolled) {
    Element.prototype.scrollTo?.bind(element)({ left, top, behavior: 'instant' });
  }
}

/** Runs `work` without telling the page of focus that leaves only to come straight back. */
function silently(window: Window | null, work: () => void): void {
  const stop = (event: Event): void => event.stopImmediatePropagation();
  FOCUS_EVENTS.forEach((type) => window?.addEventListener(type, stop, true));
  try {
    work();
  } finally {
    FOCUS_EVENTS.forEach((type) => window?.removeEventListener(type, stop, true));
  }
}

function focusAround(parent: Node): HTMLElement | null {
  // The document cannot see into a closed shadow root.
  const { activeElement } = callDom(parent, 'getRootNode') as ShadowRoot;
  return focusedElement(activeElement ?? parent.ownerDocument!.activeElement) as HTMLElement | null;
}

function saveSelection(
  parent: Node,
  focused: Element | null,
  moved: Element[],
): (() => void) | undefined {
  const field = focused as HTMLInputElement | null;
  if (field?.localName === 'input' || field?.localName === 'textarea') {
    // A field has a selection of its own, which setting the document's would clear.
    const { selectionStart, selectionEnd, selectionDirection } = field;
    return () => {
      if (moved.includes(field)) {
        // Firefox drops what is typed into a moved field until it has been laid out.
        field.getBoundingClientRect();
        if (selectionStart !== null) {
          field.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
        }
      }
    };
  }
  const selection = parent.ownerDocument!.getSelection();
  if (!selection?.rangeCount) {
    return;
  }
  // Only the shadow roots that are named give up their part of the selection.
  const shadowRoots = [
    ...shadowRootsAround(focused ?? parent),
    ...shadowRootsAround(parent),
    ...moved.flatMap(({ shadowRoot }) => shadowRoot ?? []),
  ];
  const current = (): AbstractRange =>
    selection.getComposedRanges?.({ shadowRoots })[0] ?? selection.getRangeAt(0);
  const { startContainer, startOffset, endContainer, endOffset } = current();
  const isBackward = selection.direction === 'backward';
  return () => {
    const now = selection.rangeCount > 0 ? current() : undefined;
    const isIntact =
      now?.startContainer === startContainer &&
      now.startOffset === startOffset &&
      now.endContainer === endContainer &&
      now.endOffset === endOffset;
    if (isIntact || !fits(startContainer, startOffset) || !fits(endContainer, endOffset)) {
      return;
    }
    if (isBackward) {
      selection.setBaseAndExtent(endContainer, endOffset, startContainer, startOffset);
    } else {
      selection.setBaseAndExtent(startContainer, startOffset, endContainer, endOffset);
    }
  };
}

function fits(node: Node, offset: number): boolean {
  return node.isConnected && offset <= ((node as Text).data ?? node.childNodes).length;
}

function shadowRootsAround(node: Node): ShadowRoot[] {
  const root = callDom(node, 'getRootNode') as ShadowRoot;
  return root.nodeType === 11 && root.host ? [root, ...shadowRootsAround(root.host)] : [];
}
