import { hooks } from '../reactive/hooks.js';

const listeners = /* @__PURE__ */ new Set<(start: Node) => void>();

/** Tells `listener` where hydration throws a server's nodes away, until the returned function is called. */
export function hearMismatches(listener: (start: Node) => void): () => void {
  hooks.noteMismatch = (start) => listeners.forEach((each) => each(start));
  listeners.add(listener);
  return () => listeners.delete(listener);
}
