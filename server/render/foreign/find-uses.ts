import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { DEFINITION } from '../../../core/component/definition.js';
import { SERVED } from '../../../core/hydrate/markup.js';
import { VOID } from '../write/compile-template.js';
import { classOfTag } from '../write/write-component.js';
import type { ForeignUse } from './foreign-render.js';
import { attributeOf, isHtmlElement, isShadowTemplate, walkElements } from './parse-page.js';

export interface PageUse extends ForeignUse {
  readonly node: Tree.Element;
}

/** Calls `visit` for each custom element of the page that may need rendering. What it returns is `outer` inside it. */
export function walkCustomElements<Outer>(
  page: Tree.Document,
  visit: (node: Tree.Element, outer: Outer | undefined, styleScope: object) => Outer | undefined,
): void {
  const top = { outer: undefined as Outer | undefined, styleScope: {} };
  walkElements(page.childNodes, top, (node, state) => {
    if (isShadowTemplate(node)) {
      // Our own roots are done. Only the browser knows what a tag means under a scoped registry.
      const isOpenToUs =
        attributeOf(node.parentNode as Tree.Element, SERVED) === undefined &&
        attributeOf(node, 'shadowrootcustomelementregistry') === undefined;
      return isOpenToUs ? [node.content.childNodes, { ...state, styleScope: node }] : undefined;
    }
    const { childNodes, tagName } = node as Tree.Element;
    const needsRender =
      tagName.includes('-') &&
      isHtmlElement(node) &&
      attributeOf(node, SERVED) === undefined &&
      !childNodes.some(isShadowTemplate);
    const outer = needsRender ? visit(node, state.outer, state.styleScope) : undefined;
    return [childNodes, outer === undefined ? state : { ...state, outer }];
  });
}

/** The uses of defined components: `all` in document order, and the outermost ones. */
export function findUses(page: Tree.Document): { all: PageUse[]; outermost: PageUse[] } {
  const all: PageUse[] = [];
  const outermost: PageUse[] = [];
  const nodes = new Set<Tree.Node>();
  walkCustomElements<PageUse>(page, (node, outer, styleScope) => {
    const type = classOfTag(node.tagName);
    const definition = type?.[DEFINITION];
    if (definition === undefined || (definition.shadow === false && !hasClearEnd(node))) {
      return undefined;
    }
    const use: PageUse = {
      node,
      name: node.tagName,
      type: type!,
      attributes: new Map(node.attrs.map(({ name, value }) => [name, value])),
      slots: new Set(),
      inner: [],
      isChild: node.parentNode === outer?.node,
      styleScope,
    };
    nodes.add(node);
    all.push(use);
    (outer?.inner ?? outermost).push(use);
    return use;
  });
  for (const { node, slots } of all) {
    for (const child of node.childNodes.filter((each) => !nodes.has(each))) {
      if ('tagName' in child) {
        slots.add(attributeOf(child, 'slot') ?? '');
      } else if ('value' in child && /[^ \t\n\f\r]/.test(child.value)) {
        slots.add('');
      }
    }
  }
  return { all, outermost };
}

/** Whether markup that is put before the element's end tag would become its children. */
function hasClearEnd({ childNodes, sourceCodeLocation }: Tree.Element): boolean {
  const last = childNodes.at(-1);
  const isLastOpen =
    isHtmlElement(last) && !VOID.test(last.tagName) && !last.sourceCodeLocation?.endTag;
  return sourceCodeLocation!.endTag !== undefined && !isLastOpen;
}
