type MovingParent = Node & { moveBefore?(node: Node, before: Node | null): void };

const FOCUS_EVENTS = ['blur', 'focusout', 'focus', 'focusin'];

/** Moves one node within its parent, keeping its state where the browser can. */
export function moveNode(node: Node, before: Node | null): void {
  const parent = node.parentNode as MovingParent;
  if (parent.moveBefore !== undefined && node.isConnected) {
    parent.moveBefore(node, before);
  } else {
    parent.insertBefore(node, before);
  }
}

/**
 * Notes what moving `nodes` would lose, and returns the function that puts it back.
 * `moveBefore` keeps focus and scrolling, but not the selection; `insertBefore` keeps none of them.
 */
export function saveState(parent: Node, nodes: () => Node[]): () => void {
  if (!parent.isConnected) {
    return () => {};
  }
  const page = parent.ownerDocument!;
  const focused = focusedElement(page);
  const restoreSelection = saveSelection(parent, focused);
  if ((parent as MovingParent).moveBefore !== undefined) {
    return restoreSelection;
  }
  const scrolled: [Element, number, number][] = [];
  for (const node of nodes()) {
    findScrolled(node, scrolled);
  }
  return () => {
    if (focused !== null && focusedElement(page) !== focused) {
      silently(page, () => focused.focus({ preventScroll: true }));
    }
    restoreSelection();
    for (const [element, left, top] of scrolled) {
      element.scrollTo({ left, top, behavior: 'instant' });
    }
  };
}

/** Runs `work` without telling the page of focus that leaves only to come straight back. */
export function silently(page: Document, work: () => void): void {
  const window = page.defaultView;
  const stop = (event: Event): void => event.stopImmediatePropagation();
  FOCUS_EVENTS.forEach((type) => window?.addEventListener(type, stop, true));
  try {
    work();
  } finally {
    FOCUS_EVENTS.forEach((type) => window?.removeEventListener(type, stop, true));
  }
}

function focusedElement(page: Document): HTMLElement | null {
  let element = page.activeElement;
  while (element?.shadowRoot?.activeElement) {
    element = element.shadowRoot.activeElement;
  }
  return element as HTMLElement | null;
}

function findScrolled(node: Node, found: [Element, number, number][]): void {
  const element = node as Element;
  if (element.scrollLeft || element.scrollTop) {
    found.push([element, element.scrollLeft, element.scrollTop]);
  }
  if (element.shadowRoot) {
    findScrolled(element.shadowRoot, found);
  }
  for (let child = element.firstElementChild; child; child = child.nextElementSibling) {
    findScrolled(child, found);
  }
}

function saveSelection(parent: Node, focused: Element | null): () => void {
  const field = focused as HTMLInputElement | null;
  if (field?.localName === 'input' || field?.localName === 'textarea') {
    // A field has a selection of its own, which setting the document's would clear.
    const { selectionStart, selectionEnd, selectionDirection } = field;
    return () => {
      if (field.selectionStart !== selectionStart || field.selectionEnd !== selectionEnd) {
        field.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
      }
    };
  }
  const selection = parent.ownerDocument!.getSelection();
  if (!selection?.rangeCount) {
    return () => {};
  }
  const shadowRoots = shadowRootsAround(focused ?? parent).concat(shadowRootsAround(parent));
  const current = (): AbstractRange =>
    selection.getComposedRanges?.({ shadowRoots })[0] ?? selection.getRangeAt(0);
  const { startContainer, startOffset, endContainer, endOffset } = current();
  const isBackward = selection.direction === 'backward';
  return () => {
    const now = selection.rangeCount > 0 ? current() : undefined;
    const isIntact = now?.startContainer === startContainer && now.endContainer === endContainer;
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
  const root = node.getRootNode() as ShadowRoot;
  return root.nodeType === 11 && root.host ? [root, ...shadowRootsAround(root.host)] : [];
}
