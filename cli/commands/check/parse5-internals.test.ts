// Fails when a new parse5 changes something private that parse5-internals.ts relies on.
import { describe, expect, it } from 'vitest';
import { tokenize } from './parse5-internals.js';

/** The text of each tag and comment that is found, by its location, and the tokens of the tags. */
function read(text) {
  const found = { texts: [], tags: [], isCutShort: false };
  const textAt = ({ startOffset, endOffset }) => text.slice(startOffset, endOffset);
  tokenize(text, {
    onTag(token, isEnd) {
      found.texts.push(textAt(token.location));
      found.tags.push({ ...token, isEnd });
    },
    onComment: (location) => found.texts.push(textAt(location)),
    onCutShort: () => (found.isCutShort = true),
  });
  return { ...found, textAt };
}

describe("parse5's tokenizer", () => {
  it('gives tags as they are written, and repairs nothing', () => {
    const { tags } = read('<P><td></b><x-a/>');
    expect(tags.map(({ tagName, isEnd, selfClosing }) => [tagName, isEnd, selfClosing])).toEqual([
      ['p', false, false],
      ['td', false, false],
      ['b', true, false],
      ['x-a', false, true],
    ]);
  });

  it('counts offsets in UTF-16 code units, with both characters of a Windows line end', () => {
    expect(read('🕯\r\n<a\r\nb>\r\n<!-- <i> --></a>').texts).toEqual([
      '<a\r\nb>',
      '<!-- <i> -->',
      '</a>',
    ]);
  });

  it('locates each attribute by its name in lower case, and keeps the first of two', () => {
    const { tags, textAt } = read('<a .camelCase="1" ?on @x=\ue000 title=a title=b>');
    const [{ attrs, location }] = tags;
    expect(attrs.map(({ name, value }) => [name, value, textAt(location.attrs[name])])).toEqual([
      ['.camelcase', '1', '.camelCase="1"'],
      ['?on', '', '?on'],
      ['@x', '\ue000', '@x=\ue000'],
      ['title', 'a', 'title=a'],
    ]);
  });

  it.each(['script', 'style', 'textarea', 'title'])('can be told that <%s> holds text', (name) => {
    expect(read(`<${name}><b></${name}><i>`).texts).toEqual([`<${name}>`, `</${name}>`, '<i>']);
  });

  it.each([
    ['<a b="c>', true],
    ['<!-- a', true],
    ['<a>b', false],
  ])('says whether %s ends inside a tag or a comment', (text, isCutShort) => {
    expect(read(text).isCutShort).toBe(isCutShort);
  });
});
