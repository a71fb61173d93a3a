import { Effect } from '../reactive/effect.js';
import type { Owner } from '../reactive/owner.js';
import type { ContentHole } from './holes/content-hole.js';
import { insertBefore } from './native-calls.js';

/**
 * Call it when `list` has shown the items of an array. An item's element that other code then moves, as in a drag,
 * goes back to its hole before the list changes or ends. An array has no keys, so the next values go by position.
 */
export function recallStrays(list: Owner, items: ContentHole[]): void {
  // Twice, since one item's stray may at first pass for another's stand-in.
  new Effect(() => () => [...items, ...items].forEach(recall)).attach(list).run();
  // As the newest job, it runs after any set-up. What has moved by then is a portal, and stays.
  new Effect(() =>
    items.forEach(
      (item) => item.top?.parentNode !== item.end!.parentNode && (item.top = undefined),
    ),
  )
    .attach(list)
    .invalidate();
}

function recall({ top, end, nodes }: ContentHole): void {
  // It may be in a wrapper. If it is gone, another element may stand for it, as an icon library's does.
  const isHere = (node: Node): boolean =>
    top!.parentNode ? Node.prototype.contains.call(node, top!) : node.nodeType === 1;
  if (top && end!.parentNode && !nodes.some(isHere)) {
    insertBefore(end!.parentNode, top, end!);
  }
}
