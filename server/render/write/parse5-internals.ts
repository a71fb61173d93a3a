// All that the renderer takes from parse5's private parts; parse5-internals.test.ts pins it.
//
// The HTML standard lets a `<select>` hold any element. parse5 still has the older rule, which drops
// all but options, and its parser class is the only place to change that.

import { type DefaultTreeAdapterMap, html, Parser, type Token } from 'parse5';

const { APPLET, OPTGROUP } = html.TAG_ID;

/** A select is now parsed much as an applet is: with the rules of the body, in a scope of its own. */
const SELECT = APPLET;

export class CurrentParser extends Parser<DefaultTreeAdapterMap> {
  override _startTagOutsideForeignContent(token: Token.TagToken): void {
    const { tagName } = token;
    const { openElements } = this;
    if (/^(select|input|option|optgroup|hr)$/.test(tagName) && openElements.hasInScope(SELECT)) {
      if (tagName === 'select' || tagName === 'input') {
        openElements.popUntilTagNamePopped(SELECT);
        this.activeFormattingElements.clearToLastMarker();
        if (tagName === 'select') {
          return;
        }
      } else if (tagName === 'option') {
        openElements.generateImpliedEndTagsWithExclusion(OPTGROUP);
      } else {
        openElements.generateImpliedEndTags();
      }
    }
    super._startTagOutsideForeignContent(relabel(token));
  }

  override _endTagOutsideForeignContent(token: Token.TagToken): void {
    super._endTagOutsideForeignContent(relabel(token));
  }
}

function relabel(token: Token.TagToken): Token.TagToken {
  if (token.tagName === 'select') {
    token.tagID = SELECT;
  }
  return token;
}

export function parseMarkup(markup: string): DefaultTreeAdapterMap['childNode'][] {
  const parser = CurrentParser.getFragmentParser<DefaultTreeAdapterMap>();
  parser.tokenizer.write(markup, true);
  return parser.getFragment().childNodes;
}
