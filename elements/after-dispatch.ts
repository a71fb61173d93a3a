/**
 * Calls `finish` once, when the last listener has had `event`, which is starting on its way.
 * The result calls it now, for whoever knows that the event is over.
 */
export function afterDispatch(event: Event, finish: () => void): () => void {
  const path = event.composedPath();
  const last = event.bubbles ? path.at(-1) : event.target;
  let isDone = false;
  const eachPlace = (method: 'addEventListener' | 'removeEventListener'): void => {
    for (const node of path) {
      // A user's element may have methods of these names. The window of a simulated DOM has only its own.
      const owner = 'nodeType' in node ? Element.prototype : node;
      owner[method].call(node, event.type, whileCapturing, true);
      owner[method].call(node, event.type, whileBubbling);
    }
  };
  const end = (): void => {
    if (!isDone) {
      isDone = true;
      eachPlace('removeEventListener');
      finish();
    }
  };
  const whileCapturing = (heard: Event): unknown => heard === event && event.cancelBubble && end();
  const whileBubbling = (heard: Event): unknown =>
    heard === event && (event.cancelBubble || event.currentTarget === last) && end();
  eachPlace('addEventListener');
  // After `stopImmediatePropagation()`, no listener is called.
  queueMicrotask(() => event.eventPhase === 0 && end());
  setTimeout(end);
  return end;
}
