import { GLOBAL_ATTRIBUTES } from './global-attributes.js';

/** For each tree, the fields in it and what to tell them. One observer serves them all. */
const trees = /* @__PURE__ */ new WeakMap<Node, Map<Element, () => void>>();

/** Calls `tell` when a global attribute changes on `field`, above it or on a form. The result stops that. */
export function watchSurroundings(field: Element, root: Node, tell: () => void): () => void {
  const fields = trees.get(root) ?? new Map<Element, () => void>();
  if (!trees.has(root)) {
    trees.set(root, fields);
    new MutationObserver((records) => {
      const changed = [...new Set(records.map(({ target }) => target))];
      for (const [each, tellEach] of fields) {
        const counts = (node: Node): boolean =>
          node.nodeName === 'FORM' || Node.prototype.contains.call(node, each);
        if (changed.some(counts)) {
          tellEach();
        }
      }
    }).observe(root, { subtree: true, attributeFilter: GLOBAL_ATTRIBUTES });
  }
  fields.set(field, tell);
  return () => fields.delete(field);
}
