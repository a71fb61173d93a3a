import { hooks } from '../../reactive/hooks.js';

/** What does something merely by belonging to a live document: upgrades, loads or plays. */
const ACTIVE = ':not(:defined),[src],[srcset],[href]:not(a),[poster],[data],[background]';

const originals = /* @__PURE__ */ new WeakMap<Node, Node | null>();

/**
 * lit-html's `creationScope`. Cloning within the document is quicker than importing into it, so a
 * template with nothing active in it is imported only once.
 */
export const quickClone = {
  importNode(content: Node): Node {
    let original = originals.get(content);
    if (original === undefined) {
      const isActive = (content as DocumentFragment).querySelector(ACTIVE);
      originals.set(content, (original = isActive ? null : document.importNode(content, true)));
    }
    if (original !== null) {
      return original.cloneNode(true);
    }
    const copy = document.importNode(content, true);
    hooks.inspectNodes?.(copy.childNodes);
    return copy;
  },
};
