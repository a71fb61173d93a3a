// Development only: warns when other code has moved elements that nothing will put back.

import { warn } from '../reactive/report.js';
import type { ContentHole } from './holes/content-hole.js';
import { listOf } from './list/stamp.js';

/** By the hole of an array or a directive: the elements that it last showed, each with the comment after it. */
const shown = /* @__PURE__ */ new WeakMap<ContentHole, [WeakRef<Node>, Node][]>();
/** The elements of array items, which go back by themselves. */
const recalled = /* @__PURE__ */ new WeakSet<Node>();

function placesIn(hole: ContentHole): Map<Node, Node> {
  const places = new Map<Node, Node>();
  let comment: Node = hole.end!;
  for (const node of hole.nodes.reverse()) {
    if (node.nodeType === 8) {
      comment = node;
    } else if (node.nodeType === 1) {
      places.set(node, comment);
    }
  }
  return places;
}

/** Call it when `hole` has been given its items. */
export function notePlaces(hole: ContentHole, items: ContentHole[] = []): void {
  items.forEach(({ top }) => top && recalled.add(top));
  if (hole.start) {
    shown.set(
      hole,
      Array.from(placesIn(hole), ([element, comment]) => [new WeakRef(element), comment]),
    );
  }
}

/** Call it before `hole` is given other items. */
export function checkPlaces(hole: ContentHole): void {
  const before = shown.get(hole);
  const now = before && placesIn(hole);
  const parent = hole.end?.parentNode;
  const hasMoved = (element: Node | undefined, comment: Node): boolean =>
    element !== undefined &&
    element.parentNode === parent &&
    comment.parentNode === parent &&
    now!.get(element) !== comment &&
    // An element that is playing its exit is inert.
    !(listOf(element) || recalled.has(element) || (element as HTMLElement).inert);
  if (before?.some(([element, comment]) => hasMoved(element.deref(), comment))) {
    warn(
      'moved-rows',
      'Other code has reordered the elements of a list that cannot put them back, so the list may show ' +
        'the wrong order. Render the list with each().',
    );
  }
}
