// After a change to a doc comment or to a guide's sample, run `npm test -- docs/reference -u`.
// `node scripts/reference/write-reference.mjs` does the same without a build, and lists the gaps.
import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { buildReference } from '../scripts/reference/build-reference.mjs';
import { ENTRIES } from '../scripts/reference/entries.mjs';
import { root } from '../scripts/root.mjs';
import { publicApi } from '../test/support/public-api.mjs';

let texts;
let gaps;

beforeAll(async () => {
  ({ texts, gaps } = await buildReference());
}, 180_000);

it('has the pages that the source and the guides give', async () => {
  for (const [path, text] of texts) {
    await expect(text).toMatchFileSnapshot(join(root, path));
  }
});

it('has no page left over', () => {
  const pages = readdirSync(join(root, 'docs/reference'), { recursive: true })
    .filter((name) => name.includes('.'))
    .map((name) => `docs/reference/${name.replaceAll(sep, '/')}`);
  expect(pages.filter((page) => !texts.has(page))).toEqual([]);
});

it('describes every export, parameter, option, result and member, and has an example of each export', () => {
  expect(gaps).toEqual([]);
});

it('names every entry in the index, and links to every page', () => {
  const index = texts.get('docs/reference.md');
  expect(ENTRIES.filter((entry) => !index.includes(`\`${entry}\``))).toEqual([]);
  const links = [...texts.keys()].slice(1).map((path) => `](${path.replace('docs/', '')})`);
  expect(links.filter((link) => !index.includes(link))).toEqual([]);
});

it('gives each heading of a page an anchor of its own', () => {
  for (const [path, text] of texts) {
    const anchors = text.match(/^##+ .*/gm).map((line) => line.replace(/\W/g, '').toLowerCase());
    const repeated = anchors.filter((anchor, index) => anchors.indexOf(anchor) < index);
    expect(repeated, path).toEqual([]);
  }
});

it('has every export that the built declarations have', { timeout: 90_000 }, () => {
  const missing = publicApi()
    .entries.filter(({ entry }) => !entry.endsWith('.js'))
    .flatMap(({ entry, exports }) => {
      const pages = [...texts.values()].filter((text) => text.includes(`'${entry}';`)).join('\n');
      // Tag functions, element classes and wrappers are listed. Each other export has its own import.
      const isListed = /^sconce\/(tags|elements\/)/.test(entry);
      const isShown = (name) =>
        pages.includes(isListed ? `\`${name}\`` : `{ ${name} } from '${entry}';`);
      return exports
        .filter(({ name }) => name !== 'default' && !isShown(name))
        .map(({ name }) => `${entry} ${name}`);
    });
  expect(missing).toEqual([]);
});
