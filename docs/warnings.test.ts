import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { readSamples } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';

const sources = ['core', 'server', 'elements', 'integrations']
  .map((folder) => join(root, folder))
  .filter(existsSync)
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => /(?<!\.test|\.test-d)\.ts$/.test(path))
  .map((path) => readFileSync(path, 'utf8'));
const codesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, code]) => code);
const manual = readFileSync(join(root, 'docs/warnings.md'), 'utf8');
const explained = codesIn(manual, /^### `([a-z-]+)`$/gm);

it('explains every warning code once, and no other', () => {
  const used = sources.flatMap((text) =>
    codesIn(text, /\b(?:warn|warnAndExplain)\(\s*'([a-z-]+)'/g),
  );
  expect(explained.toSorted()).toEqual([...new Set(used)].sort());
});

it('has no warning that writes its own code, and so would not name its section', () => {
  expect(
    sources.flatMap((text) => codesIn(text, /\bconsole\.warn\([^;]*\[([a-z-]+)]['"`]/g)),
  ).toEqual([]);
});

it('links each code that a page mentions to its section', () => {
  const unlinked = readSamples(root).flatMap(({ page, markdown }) => {
    const prose = markdown.replace(/^```[^]*?^```$|<!--[^]*?-->|^#+ .*/gm, '');
    const path =
      page === 'docs/warnings.md' ? '' : posix.relative(posix.dirname(page), 'docs/warnings.md');
    // Some of the template checker's rules share a name with a warning.
    const isRule = (code) =>
      page === 'docs/checker.md' && markdown.match(`(\\||#) \\[?\`${code}\``);
    return explained
      .filter((code) => !isRule(code))
      .filter((code) =>
        prose.replaceAll(`[\`${code}\`](${path}#${code})`, '').includes(`\`${code}\``),
      )
      .map((code) => `${page}: ${code}`);
  });
  expect(unlinked).toEqual([]);
});
