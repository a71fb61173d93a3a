// What a machine can check of the manual's style. CONTRIBUTING.md has the rest.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked } from 'marked';
import { describe, expect, it } from 'vitest';
import { headingAnchors } from '../scripts/manual/heading-anchors.mjs';
import { isGenerated, readSamples } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';

/** What the site's column holds without scrolling. */
const MAX_COLUMNS = 80;
/** Words of the source that no reader would search for. */
const PRIVATE_WORDS = /\b(holes?|unfollow\w*)\b/gi;

const marked = new Marked();

function tokensOf(markdown) {
  const tokens = [];
  marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
  return (type) => tokens.filter((token) => token.type === type);
}

const pages = readSamples(root).map(({ page, markdown }) => ({
  page,
  markdown,
  all: tokensOf(markdown),
}));
const anchors = new Map(pages.map(({ page, all }) => [page, all('heading').map(headingAnchors())]));

it('names the tarball of the current version', () => {
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const named = pages.flatMap(({ markdown }) => markdown.match(/sconce-[\d.]+tgz/g) ?? []);
  expect([...new Set(named)]).toEqual([`sconce-${version}.tgz`]);
});

describe.each(pages)('$page', ({ page, all }) => {
  it('gives every table column a heading', () => {
    const unheaded = all('table').filter(({ header }) => header.some(({ text }) => !text));
    expect(unheaded.map(({ rows }) => rows[0][0].text)).toEqual([]);
  });

  it('links only to sections that exist', () => {
    const broken = all('link').filter(({ href }) => {
      const [path, fragment] = href.split('#');
      if (!fragment || /^https?:/.test(path)) return false;
      return !anchors.get(path ? posix.join(posix.dirname(page), path) : page)?.includes(fragment);
    });
    expect(broken.map(({ href }) => href)).toEqual([]);
  });

  it.skipIf(page === 'CONTRIBUTING.md')("uses none of the source's private words", () => {
    expect(all('text').flatMap(({ text }) => text.match(PRIVATE_WORDS) ?? [])).toEqual([]);
  });

  it.skipIf(isGenerated(page))('has only code that fits the page', () => {
    const lines = all('code').flatMap(({ text }) => text.split('\n'));
    expect(lines.filter((line) => line.length > MAX_COLUMNS)).toEqual([]);
  });
});
