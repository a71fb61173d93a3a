/**
 * Calls `upgraded` when a custom element that has no class yet gets one, unless the returned
 * function was called first. By then, no early value of `property` hides the class's accessor.
 */
export function watchUpgrade(element: Element, property: string, upgraded: () => void): () => void {
  const registry = element.ownerDocument.defaultView?.customElements;
  if (!registry || !element.localName.includes('-') || element.matches(':defined')) {
    return () => {};
  }
  return whenDefined(registry, element.localName, () => {
    registry.upgrade(element);
    if (property in Object.getPrototypeOf(element)) {
      Reflect.deleteProperty(element, property);
    }
    upgraded();
  });
}

/** A function of its own, so that the wait for a tag that never comes holds on to nothing. */
function whenDefined(registry: CustomElementRegistry, tag: string, work?: () => void): () => void {
  void registry.whenDefined(tag).then(() => work?.());
  return () => (work = undefined);
}
