/** The element that has the focus, through open shadow roots. */
export function focusedElement(outermost = document.activeElement): Element | null {
  let element = outermost;
  while (element?.shadowRoot?.activeElement) {
    element = element.shadowRoot.activeElement;
  }
  return element;
}
