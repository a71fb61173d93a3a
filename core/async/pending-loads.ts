import type { ReactiveNode } from 'alien-signals/system';
import { Load } from './load.js';

/**
 * The loads under way that `reader` has read in this run, even if only through `loading`. Markup
 * from a server shows the end of each, so neither rendering nor hydrating it can do with less.
 */
export function pendingLoads(reader: ReactiveNode): Load<unknown>[] {
  const found: Load<unknown>[] = [];
  const nodes = new Set([reader]);
  for (const node of nodes) {
    // The reader is still running, so its links after the tail are from an earlier run.
    const last = node === reader ? node.depsTail : null;
    for (
      let link = last === undefined ? last : node.deps;
      link;
      link = link === last ? undefined : link.nextDep
    ) {
      nodes.add(link.dep);
    }
    if (node instanceof Load && !node.peek()) {
      found.push(node);
    }
  }
  return found;
}
