import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { isHtmlElement } from '../render/foreign/parse-page.js';
import { type Edit, insertion, PageSource, spanOf } from './page-source.js';

export const APP_COMMENT = '<!--app-->';

/** The comment that says where the app goes. Text that only looks like it, as in a script, is none. */
export function findAppComment({ comments }: PageSource): Tree.CommentNode | undefined {
  return (
    comments.find(({ data }) => data === 'app') ??
    comments.find(({ data }) => data.trim().toLowerCase() === 'app')
  );
}

export function whyNoAppComment(name: string, { text }: PageSource): string {
  const hint = text.includes(APP_COMMENT)
    ? ' It does not count inside a script, a template, an attribute, another comment, or an element that holds only text.'
    : '';
  return `${name} needs the comment ${APP_COMMENT} where the app goes.${hint}`;
}

/** Edits that keep hydration from taking any of `comments` for an end of a server's markup. */
export function defuseMarkers(comments: Tree.CommentNode[]): Edit[] {
  return comments
    .filter(({ data }) => /^(\[[!?]?\d*|])$/.test(data))
    .map(({ data, sourceCodeLocation }) => ({
      ...spanOf(sourceCodeLocation!),
      text: `<!-- ${data} -->`,
    }));
}

/**
 * The page, changed if need be so that markup in the place of its app comment gets the comment's
 * parent. Where optional tags are left out, a comment stays in an element that markup would end.
 */
export function withAppInPlace(name: string, text: string): PageSource {
  const page = new PageSource(text);
  const comment = findAppComment(page);
  if (comment === undefined) {
    throw new SyntaxError(whyNoAppComment(name, page));
  }
  const edits = stepToPlace(page, comment);
  return edits.length > 0 ? withAppInPlace(name, page.edited(edits)) : page;
}

function stepToPlace(page: PageSource, comment: Tree.CommentNode): Edit[] {
  const span = spanOf(comment.sourceCodeLocation!);
  if (page.text.slice(span.start, span.end) !== APP_COMMENT) {
    return [{ ...span, text: APP_COMMENT }];
  }
  const parent = comment.parentNode!;
  if (/^(#document|html|head)$/.test(parent.nodeName)) {
    const place =
      page.tags('/body', '/html').find(({ end }) => end <= span.start)?.start ??
      page
        .tags('!doctype', 'html', 'head', '/head', 'body')
        .findLast(({ start }) => start >= span.end)?.end;
    return place === undefined
      ? [insertion(span.start, '<body>')]
      : [{ ...span, text: '' }, insertion(place, APP_COMMENT)];
  }
  const index = parent.childNodes.indexOf(comment);
  const endsParagraph =
    isHtmlElement(parent, 'p') &&
    parent.sourceCodeLocation?.endTag === undefined &&
    parent.childNodes.slice(index + 1).every(showsNothing);
  return endsParagraph
    ? [insertion(span.start, '</p>')]
    : defuseMarkers(parent.childNodes.filter((node) => 'data' in node));
}

function showsNothing(node: Tree.ChildNode): boolean {
  return 'value' in node
    ? node.value.trim() === ''
    : /^(#comment|script|noscript|template|link|style)$/.test(node.nodeName);
}
