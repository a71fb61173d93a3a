// The build and the editor share these, so a block keeps its colours when it becomes editable.
import { cssLanguage } from '@codemirror/lang-css';
import { html, htmlLanguage } from '@codemirror/lang-html';
import { tsxLanguage, typescriptLanguage } from '@codemirror/lang-javascript';
import type { Language } from '@codemirror/language';
import { type Input, type NestedParse, parseMixed, type SyntaxNodeRef } from '@lezer/common';
import { tagHighlighter, tags } from '@lezer/highlight';

/** Parses the text of an html`` or css`` template in that language. */
function templateContent({ name, node }: SyntaxNodeRef, input: Input): NestedParse | null {
  const tag = name === 'TemplateString' ? node.prevSibling : null;
  const tagName = tag === null ? '' : input.read(tag.from, tag.to);
  if (!['html', 'svg', 'mathml', 'css'].includes(tagName)) return null;
  // In HTML the brackets stand in for the value, or `a=${x} b` would be read as `a=b`.
  const [opening, closing] = tagName === 'css' ? [0, 0] : ['${'.length, '}'.length];
  const ranges = [];
  let from = node.from + 1;
  for (const expression of node.getChildren('Interpolation')) {
    ranges.push({ from, to: expression.from + opening });
    from = expression.to - closing;
  }
  ranges.push({ from, to: node.to - 1 });
  const overlay = ranges.filter((range) => range.from < range.to);
  const { parser } = tagName === 'css' ? cssLanguage : htmlLanguage;
  return overlay.length > 0 ? { parser, overlay } : null;
}

const script = typescriptLanguage.configure({ wrap: parseMixed(templateContent) });
const markup = html({ nestedLanguages: [{ tag: 'script', parser: script.parser }] }).language;

/** By the name that follows a block's opening fence. */
export const languages: Record<string, Language | undefined> = {
  ts: script,
  js: script,
  tsx: tsxLanguage,
  jsx: tsxLanguage,
  html: markup,
  vue: markup,
  svelte: markup,
  astro: markup,
  css: cssLanguage,
};

/** The classes that styles/code.css colours. */
export const highlighter = tagHighlighter([
  { tag: [tags.keyword, tags.bool, tags.null], class: 'keyword' },
  { tag: [tags.string, tags.regexp, tags.attributeValue], class: 'string' },
  { tag: [tags.number, tags.unit, tags.color, tags.atom], class: 'number' },
  { tag: [tags.comment, tags.documentMeta], class: 'comment' },
  { tag: [tags.tagName, tags.angleBracket], class: 'tag' },
  { tag: [tags.attributeName, tags.typeName, tags.className], class: 'name' },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: 'call' },
  { tag: tags.definition(tags.propertyName), class: 'name' },
]);
