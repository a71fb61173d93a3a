// A user's element may have a `matches` or a `closest` of its own, so these call the DOM's.

const isElement = (target: EventTarget): boolean => (target as Node).nodeType === 1;

export function matches(target: EventTarget, selector: string): boolean {
  return isElement(target) && Element.prototype.matches.call(target, selector);
}

export function closest(target: EventTarget, selector: string): Element | null {
  return isElement(target) ? Element.prototype.closest.call(target, selector) : null;
}

export const attributeOf = (element: Element, name: string): string | null =>
  Element.prototype.getAttribute.call(element, name);

/** In happy-dom, nothing matches `:defined`. */
export function isDefined(element: Element): boolean {
  const tag = element.localName;
  return matches(element, ':defined') || !tag.includes('-') || !!customElements.get(tag);
}
