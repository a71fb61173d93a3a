import { RELATIONS } from './aria-names.js';

export const read = (element: Element, name: string): string | null =>
  Element.prototype.getAttribute.call(element, name);

const rootOf = (node: Node): Node => Node.prototype.getRootNode.call(node);

/** The root that `node` is in, and those around that: all that it can refer to. */
export function rootsAround(node: Node): Node[] {
  const root = rootOf(node);
  const host = root.nodeType === Node.DOCUMENT_FRAGMENT_NODE && (root as ShadowRoot).host;
  return host ? [root, ...rootsAround(host)] : [root];
}

/** The elements that `ids` stand for, in the root of `element`. */
export function byIds(element: Element, ids: string | null): Element[] {
  const find = (id: string): Element | [] =>
    (rootOf(element) as Document).getElementById?.(id) ?? [];
  return ids?.match(/\S+/g)?.flatMap(find) ?? [];
}

/** The elements of a relation such as `aria-describedby`, given by ids or by its property. */
export function relatedTo(element: Element, name: string): Element[] {
  const ids = read(element, name);
  // Setting the property leaves the attribute empty.
  return ids === '' ? [Reflect.get(element, RELATIONS[name]) ?? []].flat() : byIds(element, ids);
}
