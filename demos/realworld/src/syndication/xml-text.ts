/** `text` without the characters that XML 1.0 forbids even when they are escaped. */
export const allowedInXml = (text: string): string =>
  text.replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '');

export const escaped = (text: string): string =>
  allowedInXml(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** For a text that `feed` puts into a CDATA section. It guards only the first `]]>` itself. */
export function forCdata(text: string): string {
  let count = 0;
  return allowedInXml(text).replaceAll(']]>', (end) => (count++ ? ']]]]><![CDATA[>' : end));
}
