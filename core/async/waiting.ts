import type { ReactiveNode } from 'alien-signals/system';
import { Outcome } from '../reactive/outcome.js';
import { sourceSearch } from './source-search.js';

/** A node that may stand for a value that has not arrived. */
export interface Awaitable extends ReactiveNode {
  /** Whether it is still waiting. Followed, this changes when the wait is over. */
  isWaiting?(): boolean;
  /** Set on a node that reports on a wait, so that reading it is not waiting. */
  readonly isStatus?: boolean;
}

/** Whether `node` is waiting. A caller that is being tracked hears when that changes. */
export function isWaiting(node: Awaitable): boolean {
  return node instanceof Outcome ? node.get() === undefined : (node.isWaiting?.() ?? false);
}

/** The resources and promises without a value that a reader read, directly or through computeds. */
export const waitsOf = /* @__PURE__ */ sourceSearch<Awaitable>((node: Awaitable) => {
  if (node instanceof Outcome ? node.peek() === undefined : node.isWaiting?.()) {
    return [node];
  }
  return node.isStatus ? [] : undefined;
});
