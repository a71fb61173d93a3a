import type { Link, ReactiveNode } from 'alien-signals/system';
import { PENDING } from '../reactive/flags.js';
import { lastWrite } from '../reactive/graph.js';

/** Changes when anything above `node` may have: with a write, or when it catches up with one. */
function stampOf(node: ReactiveNode): number {
  return node.flags & PENDING ? -lastWrite : lastWrite + (node.deps?.version ?? 0);
}

/**
 * Makes a function that finds things among all that a reader has read in this run, directly or
 * through computeds. `findAt` gives what is found at one node, or `undefined` to look at its sources.
 */
export function sourceSearch<Found>(
  findAt: (node: ReactiveNode) => Found[] | undefined,
): (reader: ReactiveNode) => readonly Found[] {
  /** Many readers may share one large computed, which is searched only for the first. */
  const answers = new WeakMap<ReactiveNode, [stamp: number, found: Found[]]>();

  return (reader) => {
    /** A chain may be longer than the stack is deep. */
    const path: [Link, Found[][]][] = [];
    let lists: Found[][] = [];
    let link = reader.depsTail && reader.deps;
    for (;;) {
      let found: Found[] | undefined;
      if (link === undefined) {
        found = lists.length > 1 ? [...new Set([...new Set(lists)].flat())] : (lists[0] ?? []);
        if (path.length === 0) {
          return found;
        }
        [link, lists] = path.pop()!;
        answers.get(link.dep)![1] = found;
      } else {
        const node = link.dep;
        const answer = node.deps && answers.get(node);
        found = answer?.[0] === stampOf(node) ? answer[1] : findAt(node);
        if (found === undefined && node.deps !== undefined) {
          // Entered first, so that a cycle ends here.
          answers.set(node, [stampOf(node), []]);
          path.push([link, lists]);
          lists = [];
          link = node.deps;
          continue;
        }
      }
      if (found?.length) {
        lists.push(found);
      }
      // If the reader is still running, its links after the tail are from an earlier run.
      link = link === link.sub.depsTail ? undefined : link.nextDep;
    }
  };
}
