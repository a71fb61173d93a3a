import { followLoads, pendingLoads } from '../async/pending-loads.js';
import type { Owner } from '../reactive/owner.js';
import type { Binding } from '../template/binding.js';
import type { Hole } from '../template/holes/hole.js';
import { CHILD } from '../template/lit/part-types.js';
import { offerAgain } from './waiting-hosts.js';

// A resource without a key loads again in the browser. Until it is back, what read it leaves the
// server's DOM as it is.

let depth = 0;
const heldByElement = /* @__PURE__ */ new WeakMap<Element, Set<Owner>>();

export function duringAdoption(work: () => void): void {
  depth++;
  try {
    work();
  } finally {
    depth--;
  }
}

export function isAdopting(): boolean {
  return depth > 0;
}

/** Whether an attribute or a property of `element` has yet to get its value. */
export function hasHeldBindings(element: Element): boolean {
  return Boolean(heldByElement.get(element)?.size);
}

export function isFresh(owner: Owner): boolean {
  const { hole } = owner as { hole?: Hole };
  if (hole?.type === CHILD) {
    return hole.served !== undefined;
  }
  return depth > 0 || (hole !== undefined && heldByElement.get(hole.element)?.has(owner) === true);
}

export function holds(binding: Owner): boolean {
  if (!isFresh(binding) || binding.deps === undefined) {
    return false;
  }
  const loads = pendingLoads(binding);
  followLoads(loads);
  const { hole } = binding as Binding;
  if (hole.type !== CHILD) {
    const held = heldByElement.get(hole.element);
    if (loads.length > 0) {
      heldByElement.set(hole.element, (held ?? new Set<Owner>()).add(binding));
    } else if (held?.delete(binding)) {
      offerAgain();
    }
  }
  return loads.length > 0;
}
