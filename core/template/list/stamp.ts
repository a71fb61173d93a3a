import type { ContentHole } from '../holes/content-hole.js';

/** The key under which a row's element knows its list, so that any list it is dropped into can send it back. */
const LIST = /* @__PURE__ */ Symbol();

/** What can be asked of the list that an element belongs to. */
export interface Restorable {
  readonly hole: ContentHole;
  /** Puts the nodes of its rows back in their order. `isStrict` brings back those that have no parent too. */
  restore(isStrict: boolean): void;
}

export function stamp(element: Node, list: object | undefined): void {
  (element as { [LIST]?: object })[LIST] = list;
}

export function listOf(node: Node): Restorable | undefined {
  return (node as { [LIST]?: Restorable })[LIST];
}
