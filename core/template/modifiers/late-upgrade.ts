import { callNative } from '../native-calls.js';

/**
 * Calls `upgraded` when a custom element that has no class yet gets one, unless the returned
 * function was called first. By then, no early value of `property` hides the class's accessor.
 */
export function watchUpgrade(element: Element, property: string, upgraded: () => void): () => void {
  const registry =
    element.customElementRegistry ?? element.ownerDocument.defaultView?.customElements;
  if (!registry || !element.localName.includes('-') || callNative(element, 'matches', ':defined')) {
    return () => {};
  }
  const upgrade = (): void => {
    registry.upgrade(element);
    if (property in Object.getPrototypeOf(element)) {
      Reflect.deleteProperty(element, property);
    }
    upgraded();
  };
  const bell = new EventTarget();
  bell.addEventListener('defined', upgrade);
  // A bound function, since a closure would keep the element for as long as the tag is undefined.
  const ring = bell.dispatchEvent.bind(bell, new Event('defined'));
  void registry.whenDefined(element.localName).then(ring);
  return () => bell.removeEventListener('defined', upgrade);
}
