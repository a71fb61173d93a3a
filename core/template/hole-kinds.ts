/** Between tags, or on an element with no attribute name. */
export const CONTENT = '\ufdd0';
/** The whole value of an attribute or of a `?boolean`. */
export const ATTRIBUTE = '\ufdd1';
/** One piece of an attribute's value. */
export const ATTRIBUTE_PIECE = '\ufdd2';
/** A `.property` or an `@event`, where a function is the value itself. */
export const VERBATIM = '\ufdd3';

const COMMENT_OR_TAG = /<!--[^]*?-->|<[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*/gi;
const NAME_AND_VALUE = /([^\s"'=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*))/g;

const cache = /* @__PURE__ */ new WeakMap<TemplateStringsArray, string>();

/** Where each hole of a template stands, as one character a hole. They are Unicode noncharacters. */
export function holeKinds(strings: TemplateStringsArray): string {
  let kinds = cache.get(strings);
  if (kinds === undefined) {
    kinds = strings
      .join(CONTENT)
      .replace(COMMENT_OR_TAG, (tag) => tag.replace(NAME_AND_VALUE, markAttribute))
      .replace(/[^\ufdd0-\ufdd3]/g, '');
    cache.set(strings, kinds);
  }
  return kinds;
}

function markAttribute(all: string, name: string, ...quoted: (string | undefined)[]): string {
  const value = quoted[0] ?? quoted[1] ?? quoted[2];
  // In `<x-y a=${value}/>`, the slash closes the tag.
  const whole = value === CONTENT || quoted[2] === CONTENT + '/';
  const kind = /^[.@]/.test(name) ? VERBATIM : whole ? ATTRIBUTE : ATTRIBUTE_PIECE;
  return all.replaceAll(CONTENT, kind);
}
