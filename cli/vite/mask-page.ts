// Vite finds where its tags go with regular expressions. They take `<header>` for a head whose tag
// is left out, and do not know a comment or a script's text from markup. So Vite gets a page whose
// head has both tags, and in which nothing else looks like a tag that it searches for.
import { type Edit, insertion, PageSource } from '../../server/app/page-source.js';

const MASKS = { '<': '__sconce_lt__', '>': '__sconce_gt__' };
const SEARCHED_TAG = /<(?=\/?(?:html|head|body|script|link)|!doctype)/gi;

function withHeadTags(page: PageSource): string {
  const { start, end } = page.headSpan();
  const edits = page.first('head')!.sourceCodeLocation ? [] : [insertion(start, '<head>')];
  const [endTag] = page.tags('/head');
  return page.edited([...edits, { ...(endTag ?? { start: end, end }), text: '</head>' }]);
}

export function mask(text: string): string {
  const page = new PageSource(withHeadTags(new PageSource(text)));
  const outerTags = page.tags('html', 'head', 'body');
  const edits = page.literalSpans().map(({ start, end }): Edit => {
    const literal = page.text.slice(start, end).replace(SEARCHED_TAG, MASKS['<']);
    const isInOuterTag = outerTags.some((tag) => tag.start < start && start < tag.end);
    return { start, end, text: isInOuterTag ? literal.replaceAll('>', MASKS['>']) : literal };
  });
  // The parser may copy an element, as it does a link that is still open where a paragraph ends.
  return page.edited([...new Map(edits.map((edit) => [edit.start, edit])).values()]);
}

export function unmask(text: string): string {
  return text.replaceAll(MASKS['<'], '<').replaceAll(MASKS['>'], '>');
}
