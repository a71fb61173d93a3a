const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
/** Their content is code, or text that a parser does not read as it was written. */
const OPAQUE = /^(script|style|template|iframe|noscript|noembed|noframes|xmp|plaintext)$/;

/** What all calls of one tag function share. */
export interface TagKind {
  readonly name: string;
  /** For messages, and to tell the two kinds of `<a>` apart. */
  readonly label: string;
  readonly isSvg: boolean;
  readonly isVoid: boolean;
  readonly takesChildren: boolean;
}

export function tagKind(name: string, isSvg: boolean): TagKind {
  const isVoid = !isSvg && VOID.test(name);
  const label = isSvg ? `SVG's <${name}>` : `<${name}>`;
  return { name, label, isSvg, isVoid, takesChildren: !isVoid && !OPAQUE.test(name) };
}
