const BEFORE = 40;
const LENGTH = 150;

/** Text in pieces. Those at odd positions are matches. */
export type Snippet = string[];

const escapePattern = (text: string): string => text.replace(/[^\p{L}\p{N}_@-]/gu, '\\$&');

/** The words around the first of `terms` in `texts`, or else the start of the first text. */
export function snippetOf(texts: string[], terms: string[]): Snippet {
  const choices = terms.toSorted((one, other) => other.length - one.length).map(escapePattern);
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(${choices.join('|')})`, 'iu');
  const text = texts.find((one) => pattern.test(one)) ?? texts.find(Boolean) ?? '';
  const match = text.search(pattern);
  const start = match <= BEFORE ? 0 : text.lastIndexOf(' ', match - BEFORE) + 1;
  const end = `${text} `.indexOf(' ', Math.min(text.length, Math.max(start + LENGTH, match)));
  return `${start > 0 ? '… ' : ''}${text.slice(start, end)}${end < text.length ? ' …' : ''}`.split(
    pattern,
  );
}
