// Which elements may stand in the markup of their parent's template. The HTML parser moves or drops
// those that it does not expect, so any that is in doubt gets a template of its own.

const words = (text: string): Set<string> => new Set(text.split(' '));

const PHRASING = /* @__PURE__ */ words(
  'a abbr b br button code em i img input kbd label mark output s slot small span strong sub sup time u',
);
const BLOCKS = /* @__PURE__ */ words(
  'article aside blockquote details div fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 ' +
    'header hr legend li main nav ol p pre section summary table ul',
);
const CELLS = /* @__PURE__ */ words('td th');
const TABLE_PARTS: Record<string, string[] | undefined> = {
  table: ['thead', 'tbody', 'tfoot'],
  thead: ['tr'],
  tbody: ['tr'],
  tfoot: ['tr'],
  tr: ['td', 'th'],
};

function isOrdinary(name: string): boolean {
  return PHRASING.has(name) || BLOCKS.has(name) || name.includes('-');
}

/** `open` holds the names of the template's elements around the child, outermost first. */
export function canInline(name: string, open: readonly string[]): boolean {
  const parent = open[open.length - 1];
  if (Object.hasOwn(TABLE_PARTS, parent)) {
    return TABLE_PARTS[parent]!.includes(name);
  }
  return (
    isOrdinary(name) &&
    (isOrdinary(parent) || CELLS.has(parent)) &&
    (name === 'div' || name === 'span' || !open.includes(name)) &&
    !(BLOCKS.has(name) && (open.includes('p') || (/^h\d/.test(parent) && /^h\d/.test(name))))
  );
}
