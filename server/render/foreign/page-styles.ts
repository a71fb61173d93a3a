import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { attributeOf, isHtmlElement, walkElements } from './parse-page.js';

/** The page's style elements as they are written, for components with `pageStyles`. */
export function pageStylesOf(page: Tree.Document, markup: string): string {
  let styles = '';
  walkElements(page.childNodes, undefined, (node) => {
    const location = node.sourceCodeLocation;
    const isSheet =
      (isHtmlElement(node, 'style') && location?.endTag !== undefined) ||
      (isHtmlElement(node, 'link') &&
        /(^|\s)stylesheet(\s|$)/i.test(attributeOf(node, 'rel') ?? ''));
    styles += isSheet ? markup.slice(location!.startOffset, location!.endOffset) : '';
    return [(node as Tree.Element).childNodes, undefined];
  });
  return styles;
}
