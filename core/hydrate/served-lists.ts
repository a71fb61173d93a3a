import type { ChildPart } from 'lit-html';
import type { Owner } from '../reactive/owner.js';
import { afterCommit } from '../template/after-commit.js';
import { closingOf, isFallback, isOpening, removeUpTo } from './markup.js';
import { ServedPart } from './served-part.js';

/** By the start of a list that is being adopted: the server's rows that are still to be given out. */
const remaining = /* @__PURE__ */ new WeakMap<Node, [Comment, Comment][]>();

export function openList(binding: Owner, part: object): void {
  if (!(part instanceof ServedPart && part.isFresh)) {
    return;
  }
  part.isFresh = false;
  const rows: [Comment, Comment][] = [];
  let node = part.startNode!.nextSibling;
  for (let closing; isOpening(node) && (closing = closingOf(node)); node = closing.nextSibling) {
    rows.push([node, closing]);
  }
  if (node !== part.endNode) {
    part.discardFrom(node);
  }
  if (rows.length === 1 && isFallback(rows[0][0])) {
    // The server failed or was cut off here, so the browser has its own try.
    removeUpTo(rows.pop()![0], part.endNode);
  }
  remaining.set(part.startNode!, rows.reverse());
  afterCommit(binding, () => {
    remaining.delete(part.startNode!);
    if (rows.length > 0) {
      part.discardFrom(rows.at(-1)![0], rows[0][1].nextSibling);
    }
  });
}

export function nextPart(list: object): ServedPart | undefined {
  const { startNode, options } = list as ChildPart;
  const markers = remaining.get(startNode!)?.pop();
  return markers && ServedPart.between(...markers, list, options);
}
