import { hooks } from '../../reactive/hooks.js';
import { insertBefore } from '../native-calls.js';
import { ContentHole, marker } from './content-hole.js';
import type { Holder } from './hole.js';

/** A new hole among the children of `parent`. */
export function addHole(holder: Holder, parent: Node, before: Node | null): ContentHole {
  const add = (): Comment => insertBefore(parent, marker(), before);
  return new ContentHole(holder, add(), add());
}

/** A new hole at the end of `list`, or the next one that a server rendered there. */
export function addItemHole(holder: Holder, list: ContentHole): ContentHole {
  return (
    (hooks.hydration?.nextHole(list, holder, ContentHole) as ContentHole | undefined) ??
    addHole(holder, list.open(), list.end!)
  );
}
