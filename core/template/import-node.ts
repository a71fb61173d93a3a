import type { RenderOptions } from 'lit-html';
import { hooks } from '../reactive/hooks.js';
import { checkScopedTags } from './check-template.js';
import type { Root } from './root.js';

/** Copies a template's nodes into the page. Their tags mean what they do in the tree that they are for. */
export function importNode(original: Node, options: RenderOptions | undefined): Node {
  const { hole, creationScope } = (options ?? {}) as Root & RenderOptions;
  const tree = (!creationScope && hole?.start.getRootNode()) as ShadowRoot | undefined;
  const registry = tree?.host && tree.customElementRegistry;
  // Another document's own registry is refused, and a component that has moved there keeps its tags.
  const isScoped = registry && registry !== tree.ownerDocument.customElementRegistry;
  const copy =
    creationScope?.importNode(original, true) ??
    document.importNode(original, isScoped ? { customElementRegistry: registry } : true);
  if (__DEV__ && isScoped) {
    checkScopedTags(copy);
  }
  hooks.inspectNodes?.(original.nodeType === 1 ? [copy] : copy.childNodes);
  return copy;
}
