const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  // A parser turns a plain carriage return into a line feed, and drops or replaces a null.
  '\r': '&#13;',
  '\0': '\ufffd',
};

const SPECIAL = /[&<>"\r\0]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, 'g');

/** Makes text safe between tags, in `<textarea>` and `<title>`, and in a quoted attribute. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text)
    ? text.replace(EVERY_SPECIAL, (character) => ENTITIES[character])
    : text;
}

/** The text of markup that this renderer wrote. */
export function textOf(markup: string): string {
  const characters = Object.keys(ENTITIES);
  return markup
    .replace(/<!--[^]*?-->|<[^>]*>/g, '')
    .replace(
      /&[#\w]+;/g,
      (entity) => characters.find((each) => ENTITIES[each] === entity) ?? entity,
    );
}

export function attribute(name: string, text: string | undefined): string {
  return text === undefined ? '' : text === '' ? ` ${name}` : ` ${name}="${escapeHtml(text)}"`;
}

/** Makes V8 join the pieces of `text` now. It would otherwise keep them, and walk them at each use. */
export function flat(text: string): string {
  text.search(/$/y);
  return text;
}
