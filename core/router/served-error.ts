import { ContentHole, NODES } from '../template/holes/content-hole.js';

/**
 * Takes an error page that a server put in an outlet's hole out of hydration's hands, which would
 * remove it at once. Returns a function that removes it, or `undefined` if there is none.
 */
export function takeServedError(hole: ContentHole): (() => void) | undefined {
  // The marker of the page comes first, and then that of its boundary.
  const start = hole.start.nextSibling;
  const marker = start?.nextSibling;
  if (hole.served === undefined || marker?.nodeType !== 8 || (marker as Comment).data !== '[!') {
    return undefined;
  }
  hole.served = undefined;
  hole.value = NODES;
  const sent = new ContentHole(hole.holder, start!, hole.end!.previousSibling!);
  return () => sent.remove();
}
