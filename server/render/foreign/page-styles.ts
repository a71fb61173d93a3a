import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { attributeOf, isHtmlElement, walkElements } from './parse-page.js';

export function isSheet(element: Tree.Element): boolean {
  return (
    (isHtmlElement(element, 'style') && element.sourceCodeLocation?.endTag !== undefined) ||
    (isHtmlElement(element, 'link') &&
      /(^|\s)stylesheet(\s|$)/i.test(attributeOf(element, 'rel') ?? ''))
  );
}

/** The page's style elements as they are written, for components with `pageStyles`. */
export function pageStylesOf(page: Tree.Document, markup: string): string {
  let styles = '';
  walkElements(page.childNodes, undefined, (node) => {
    const location = node.sourceCodeLocation;
    styles += isSheet(node) ? markup.slice(location!.startOffset, location!.endOffset) : '';
    return [(node as Tree.Element).childNodes, undefined];
  });
  return styles;
}
