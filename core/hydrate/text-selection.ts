/** If the page's selection reaches into `nodes`, the result selects the same text in what has replaced them. */
export function noteSelection(nodes: ChildNode[]): (() => void) | undefined {
  const root = nodes[0].getRootNode() as Partial<Document>;
  // Only Chromium hides a selection in a shadow root from the document's, and it has this method there.
  const selection = root.getSelection?.() ?? document.getSelection();
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection ?? {};
  const holds = (outer: Node): boolean =>
    [anchorNode, focusNode].some((each) => Node.prototype.contains.call(outer, each ?? null));
  if (!selection?.rangeCount || !nodes.some(holds)) {
    return undefined;
  }
  const range = selection.getRangeAt(0);
  const text = range.toString();
  const parent = nodes[0].parentNode!;
  const scope = parent.contains(range.commonAncestorContainer)
    ? parent
    : range.commonAncestorContainer;
  const ahead = document.createRange();
  ahead.setStart(scope, 0);
  ahead.setEnd(range.startContainer, range.startOffset);
  const position = ahead.toString().length;
  return () => {
    if (anchorNode!.isConnected && focusNode!.isConnected) {
      // The content of an editable element has moved as it was.
      selection.setBaseAndExtent(anchorNode!, anchorOffset!, focusNode!, focusOffset!);
    } else if (text !== '') {
      selectText(selection, scope, text, position);
    }
  };
}

/** Selects the occurrence of `text` in `scope` that is nearest to `position`. */
function selectText(selection: Selection, scope: Node, text: string, position: number): void {
  const all = scope.textContent!;
  const [start] = [all.lastIndexOf(text, position), all.indexOf(text, position)]
    .filter((index) => index >= 0)
    .sort((one, other) => Math.abs(one - position) - Math.abs(other - position));
  if (start !== undefined) {
    selection.setBaseAndExtent(...pointAt(scope, start), ...pointAt(scope, start + text.length));
  }
}

function pointAt(scope: Node, position: number): [node: Node, offset: number] {
  const walker = document.createTreeWalker(scope, NodeFilter.SHOW_TEXT);
  let offset = position;
  while (offset > (walker.nextNode() as Text).length) {
    offset -= (walker.currentNode as Text).length;
  }
  return [walker.currentNode, offset];
}
