// All that Sconce takes from parse5's private parts; parse5-internals.test.ts pins it.
//
// The checker needs tags as they are written, and a parser's tree would have repaired their faults.
// Only the tokenizer gives them, and parse5 marks it as internal.

import { type Token, Tokenizer, TokenizerMode } from 'parse5';

export interface TokenListener {
  onTag(token: Token.TagToken, isEnd: boolean): void;
  onComment(location: Token.Location): void;
  /** The text ends inside a tag or a comment. */
  onCutShort(): void;
}

/** The elements whose content is text. A parser would tell its tokenizer so. */
const TEXT_MODES = new Map<string, Tokenizer['state']>([
  ['script', TokenizerMode.SCRIPT_DATA],
  ['style', TokenizerMode.RAWTEXT],
  ['textarea', TokenizerMode.RCDATA],
  ['title', TokenizerMode.RCDATA],
]);
const ignore = (): void => {};

/** Tells `listener` of each tag and comment in `text`, with its location. */
export function tokenize(text: string, listener: TokenListener): void {
  const tokenizer: Tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag(token) {
        listener.onTag(token, false);
        if (!token.selfClosing && TEXT_MODES.has(token.tagName)) {
          tokenizer.state = TEXT_MODES.get(token.tagName)!;
        }
      },
      onEndTag: (token) => listener.onTag(token, true),
      onComment: ({ location }) => listener.onComment(location!),
      onParseError({ code }) {
        if (code === 'eof-in-tag' || code === 'eof-in-comment') {
          listener.onCutShort();
        }
      },
      onDoctype: ignore,
      onEof: ignore,
      onCharacter: ignore,
      onNullCharacter: ignore,
      onWhitespaceCharacter: ignore,
    },
  );
  tokenizer.write(text, true);
}
