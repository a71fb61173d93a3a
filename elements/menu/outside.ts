import { rootOf } from '../shown-tree.js';

/** Calls `leave` when the user turns to something outside `host`, until the result is called. */
export function watchOutside(host: Element, leave: (heard: Event) => void): () => void {
  const stops: (() => void)[] = [];
  const listen = (
    target: EventTarget,
    type: string,
    listener: (heard: Event) => void,
    capture = true,
  ): void => {
    target.addEventListener(type, listener, capture);
    stops.push(() => target.removeEventListener(type, listener, capture));
  };
  // In each tree, since a closed shadow root hides the path, and any keeps its focus events in.
  for (let inner: Element | undefined = host; inner; inner = (rootOf(inner) as ShadowRoot).host) {
    const inside = inner;
    const onEvent = (heard: Event): void => {
      const isEscape = (heard as KeyboardEvent).key === 'Escape' && !heard.defaultPrevented;
      if ((heard.type !== 'keydown' || isEscape) && !heard.composedPath().includes(inside)) {
        leave(heard);
      }
    };
    ['pointerdown', 'focusin', 'keydown'].forEach((type) => listen(rootOf(inside), type, onEvent));
  }
  // A press in a frame shows only as this.
  listen(host.ownerDocument.defaultView!, 'blur', leave, false);
  return () => stops.forEach((stop) => stop());
}
