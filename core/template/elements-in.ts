/** The elements among `nodes` and below them, through open shadow roots, outermost first. */
export function elementsIn(nodes: Iterable<Node>, found: Element[] = []): Element[] {
  for (const element of nodes as Iterable<Element>) {
    if (element.nodeType === 1) {
      found.push(element);
      elementsIn(element.shadowRoot?.children ?? [], found);
      // A component may have a prop named `children`, and a form a field.
      elementsIn(Reflect.get(Element.prototype, 'children', element), found);
    }
  }
  return found;
}
