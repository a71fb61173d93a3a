import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';

it('explains every warning code, and no other', () => {
  const sources = ['core', 'server', 'elements', 'integrations']
    .map((folder) => join(root, folder))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /(?<!\.test|\.test-d)\.ts$/.test(path));
  const used = sources.flatMap((path) => [
    ...readFileSync(path, 'utf8').matchAll(/\bwarn\(\s*'([a-z-]+)'/g),
    ...readFileSync(path, 'utf8').matchAll(/\bconsole\.warn\([^;]*\[([a-z-]+)]['`]/g),
  ]);
  const manual = readFileSync(join(root, 'docs/warnings.md'), 'utf8');
  const explained = [...manual.matchAll(/^\| `([a-z-]+)`/gm)];
  const codes = (matches) => [...new Set(matches.map(([, code]) => code))].sort();
  expect(codes(explained)).toEqual(codes(used));
});
