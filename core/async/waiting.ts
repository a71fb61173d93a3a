import type { ReactiveNode } from 'alien-signals/system';
import { lastWrite } from '../reactive/graph.js';
import { Outcome } from '../reactive/outcome.js';

/** A node that may stand for a value that has not arrived. */
export interface Awaitable extends ReactiveNode {
  /** Whether it is still waiting. Followed, this changes when the wait is over. */
  isWaiting?(): boolean;
  /** Set on a node that reports on a wait, so that reading it is not waiting. */
  readonly isStatus?: boolean;
}

const NONE: readonly Awaitable[] = [];

/** Many bindings may share one large computed. What it waits for changes only with a write. */
const answers = /* @__PURE__ */ new WeakMap<object, [at: number, waits: readonly Awaitable[]]>();

/** Whether `node` is waiting. A caller that is being tracked hears when that changes. */
export function isWaiting(node: Awaitable): boolean {
  return node instanceof Outcome ? node.get() === undefined : (node.isWaiting?.() ?? false);
}

/** The resources and promises without a value that `reader` read, directly or through computeds. */
export function waitsOf(reader: ReactiveNode): readonly Awaitable[] {
  let waits = NONE;
  for (let link = reader.depsTail && reader.deps; link; link = link.nextDep) {
    const found = waitsAt(link.dep);
    if (found.length > 0) {
      waits = waits === NONE ? found : [...new Set([...waits, ...found])];
    }
    // What follows is left from an earlier run.
    if (link === reader.depsTail) {
      break;
    }
  }
  return waits;
}

function waitsAt(node: Awaitable): readonly Awaitable[] {
  if (node.isStatus || node.deps === undefined) {
    return node instanceof Outcome && node.peek() === undefined ? [node] : NONE;
  }
  let answer = answers.get(node);
  if (answer?.[0] !== lastWrite) {
    // Entered first, so that a cycle ends here.
    answers.set(node, (answer = [lastWrite, NONE]));
    answer[1] = isWaiting(node) ? [node] : waitsOf(node);
  }
  return answer[1];
}
