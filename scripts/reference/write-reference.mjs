// Writes docs/reference.md and docs/reference/, and lists what the doc comments and the guides lack.
// The elements' tables come from the manifest in dist/, so build first if you have changed an element.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../root.mjs';
import { buildReference } from './build-reference.mjs';

const { texts, gaps } = await buildReference();
rmSync(join(root, 'docs/reference'), { recursive: true, force: true });
for (const [path, text] of texts) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}
console.log([...gaps, `Wrote ${texts.size} pages, with ${gaps.length} gaps.`].join('\n'));
