import type { Owner } from '../reactive/owner.js';
import type { TagHole } from '../template/holes/tag-hole.js';
import type { Region } from '../template/region.js';
import { ROOT, type Root } from '../template/root.js';

/** Each region of a `suspense` or `boundary`, by both of its markers. */
const regions = /* @__PURE__ */ new WeakMap<Node, Region>();

/** Siblings tend to ask together. Without this, each would walk past all those before it. */
let recent: WeakMap<Node, [parent: Node | null, region: Region | undefined]> | undefined;

export function registerRegion(region: Region): void {
  regions.set(region.hole.start, region).set(region.hole.end!, region);
  recent = undefined;
}

/** Whether `marker` is, or was, one of a region's. */
export function hasRegion(marker: Node): boolean {
  return regions.has(marker);
}

/**
 * The region in which an element's or a mount's owner stands. An element belongs to no template,
 * since anyone may move it, so only the DOM can tell.
 */
export function enclosingRegion(root: Owner): Region | undefined {
  const { host, hole } = root as Root;
  const isElement = (host as { [ROOT]?: Root } | undefined)?.[ROOT] === root;
  let node: Node | null | undefined = isElement
    ? host
    : (hole?.start ?? (hole as unknown as TagHole | undefined)?.element);
  while (node) {
    const region = regionAmongSiblings(node);
    if (region !== undefined) {
      return region;
    }
    node = node.nodeType === 11 ? (node as ShadowRoot).host : node.parentNode;
  }
}

function regionAmongSiblings(start: Node): Region | undefined {
  if (recent === undefined) {
    recent = new WeakMap();
    queueMicrotask(() => (recent = undefined));
  }
  let found: Region | undefined;
  for (let node: Node | null = start; node !== null; node = node.previousSibling) {
    const known = recent.get(node);
    const region = regions.get(node);
    if (known?.[0] === start.parentNode || node === region?.hole.start) {
      found = region ?? known![1];
      break;
    }
    // It ends before the node, so all that is in it is passed over.
    node = region?.hole.start ?? node;
  }
  recent.set(start, [start.parentNode, found]);
  return found;
}

/** The nearest owner from `start` upward, through shadow roots, that passes `test`. */
export function closestOwner(start: Owner, test: (owner: Owner) => boolean): Owner | undefined {
  let owner: Owner | undefined = start;
  while (owner !== undefined && !test(owner)) {
    owner = owner.parent ?? enclosingRegion(owner);
  }
  return owner;
}
