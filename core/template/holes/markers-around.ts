import type { ChildPart } from 'lit-html';
import { type LitNode, PARENT } from '../lit/lit-internals.js';
import type { ContentHole } from './content-hole.js';

/** A hole, what holds one, or one of lit-html's parts, instances and directives. */
type Link = LitNode &
  Partial<Pick<ChildPart, 'startNode'>> & { start?: Node; holder?: Link; hole?: Link };

/**
 * A marker in each template around `hole`, up to one that is in the page. The DOM alone cannot
 * tell, since a template that is being built is not yet inside the one around it.
 */
export function markersAround(hole: ContentHole): Node[] {
  const markers: Node[] = [];
  for (
    let link = hole as Link | undefined;
    link && !markers.at(-1)?.isConnected;
    // A root holds its own hole.
    link = link.holder?.hole === link ? undefined : (link.holder ?? link.hole ?? link[PARENT])
  ) {
    const start = link.start ?? link.startNode;
    // A row may be an element, and what that provides is not for the row itself.
    if (start && start.nodeType !== 1) {
      markers.push(start);
    }
  }
  return markers;
}
