// Development only: finds a function that makes a source and reads it, and so makes another after each change.

import { tracker } from './graph.js';
import { isRenderingOnServer } from './hooks.js';

const makers = /* @__PURE__ */ new WeakMap<object, WeakRef<object> | undefined>();

export function noteMaker(source: object): void {
  makers.set(source, tracker && new WeakRef(tracker));
}

/** True once, at the first such read. */
export function isReadByMaker(source: object): boolean {
  return (
    tracker !== undefined &&
    makers.get(source)?.deref() === tracker &&
    !isRenderingOnServer() &&
    makers.delete(source)
  );
}
