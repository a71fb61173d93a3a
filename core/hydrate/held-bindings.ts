import type { ChildPart, Part } from 'lit-html';
import { pendingLoads } from '../async/pending-loads.js';
import type { Owner } from '../reactive/owner.js';
import type { Binding } from '../template/binding.js';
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

/** Whether an attribute or a property of `element` has yet to get its value. */
export function hasHeldBindings(element: Element): boolean {
  return Boolean(heldByElement.get(element)?.size);
}

export function isFresh(owner: Owner): boolean {
  const { part } = owner as { part?: Part };
  if (part?.type === CHILD) {
    return (part as ChildPart & { isFresh?: boolean }).isFresh === true;
  }
  return depth > 0 || (part !== undefined && heldByElement.get(part.element)?.has(owner) === true);
}

export function holds(binding: Owner): boolean {
  if (!isFresh(binding) || binding.deps === undefined) {
    return false;
  }
  const loads = pendingLoads(binding);
  // Followed directly, since the value may turn out to be the `undefined` that it is now.
  loads.forEach((load) => load.get());
  const { part } = binding as Binding;
  if (part.type !== CHILD) {
    const held = heldByElement.get(part.element);
    if (loads.length > 0) {
      heldByElement.set(part.element, (held ?? new Set<Owner>()).add(binding));
    } else if (held?.delete(binding)) {
      offerAgain();
    }
  }
  return loads.length > 0;
}
