/** The node that the parser makes after `node`, through open shadow roots. */
export function nodeAfter(node: Node): Node | null {
  const inner = (node as Element).shadowRoot?.firstChild ?? node.firstChild;
  if (inner) {
    return inner;
  }
  for (let at: Node | undefined = node; at; at = parentOf(at)) {
    const next = at.nodeType === 11 ? (at as ShadowRoot).host?.firstChild : at.nextSibling;
    if (next) {
      return next;
    }
  }
  return null;
}

/** The parent of `node`, or the host of a shadow root. */
export function parentOf(node: Node): Node | undefined {
  return (node.nodeType === 11 ? (node as ShadowRoot).host : node.parentNode) ?? undefined;
}
