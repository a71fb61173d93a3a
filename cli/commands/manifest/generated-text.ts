/** The first line of each script and declaration file, by which the command knows its own. */
export const BANNER = '// Written by `sconce manifest`. Do not edit.\n';

/** A doc comment on a line of its own, or nothing. */
export const comment = (text: string | undefined, indent = ''): string =>
  text ? `${indent}/** ${text.replaceAll('*/', '*\\/').replace(/\s*\n\s*/g, ' ')} */\n` : '';

/** One of these means the same in any file. */
const PLAIN_TYPE =
  /^(?:'[^']*'|string|number|boolean|undefined|null|void|unknown|readonly|Event|CustomEvent|[\s\d|<>[\]()])+$/;

/** The text of a manifest's type if it needs no import, and otherwise `fallback`. */
export const plainType = (type: { text: string } | undefined, fallback = 'unknown'): string =>
  type && PLAIN_TYPE.test(type.text) ? type.text : fallback;
