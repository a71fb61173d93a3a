import { lexer } from 'marked';
import { headingAnchors } from '../../scripts/manual/heading-anchors.mjs';

const MAX_DESCRIPTION = 200;
/** The searches for which a section is the best result, although its heading has other words. */
const KEYWORDS = /^<!-- search: (.+) -->/;

function textOf(token) {
  const join = (tokens, separator) => tokens.map(textOf).join(separator);
  if (token.type === 'html') return '';
  if (token.type === 'table') return join([token.header, ...token.rows].flat(), ' · ');
  if (token.items) return join(token.items, ' ');
  return token.tokens ? join(token.tokens, '') : (token.text ?? ' ');
}

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();

/** As many whole sentences as fit, and at least one. */
function firstSentences(paragraph) {
  const [first, ...others] = paragraph.split(/(?<=[.?!]) /);
  let description = first;
  for (const sentence of others) {
    if (description.length + sentence.length >= MAX_DESCRIPTION) break;
    description += ` ${sentence}`;
  }
  return description;
}

/** A page's Markdown tokens, its description, and the plain text under each of its headings. */
export function readOutline(markdown) {
  const tokens = lexer(markdown);
  const anchorOf = headingAnchors();
  const sections = [];
  for (const token of tokens) {
    if (token.type === 'heading') {
      sections.push({
        id: anchorOf(token),
        depth: token.depth,
        title: textOf(token),
        text: '',
        code: '',
        keywords: [],
      });
    } else if (token.type === 'html' && KEYWORDS.test(token.text)) {
      sections.at(-1).keywords.push(...KEYWORDS.exec(token.text)[1].toLowerCase().split(', '));
    } else if (sections.length > 0) {
      const field = token.type === 'code' ? 'code' : 'text';
      sections.at(-1)[field] = oneLine(`${sections.at(-1)[field]} ${textOf(token)}`);
    }
  }
  const { title } = sections[0];
  const opening = tokens.find(({ type }) => type === 'paragraph');
  const description = opening ? firstSentences(oneLine(textOf(opening))) : title;
  return { tokens, sections, title, description };
}
