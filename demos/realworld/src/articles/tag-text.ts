// The editor has all tags in one text. As in CSV, quotes protect a comma, and a quote inside them is doubled.

export const joinTags = (tags: string[]): string =>
  tags.map((tag) => (/^"|,/.test(tag) ? `"${tag.replaceAll('"', '""')}"` : tag)).join(', ');

export const splitTags = (text: string): string[] =>
  Array.from(
    text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=,|$)|[^,]+/g),
    ([plain, quoted]) => quoted?.replaceAll('""', '"') ?? plain,
  );
