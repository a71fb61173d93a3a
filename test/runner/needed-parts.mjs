import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PARTS } from '../../scripts/build/stale-parts.mjs';
import { root } from '../../scripts/root.mjs';
import { testedBuild } from '../support/tested-build.mjs';

/** The text of a file, and of all that it imports by a relative path. */
function textWithImports(path, seen = new Set()) {
  const file = [path.replace(/\.js$/, '.ts'), path].find(existsSync);
  if (file === undefined || seen.has(file) || file.startsWith(join(root, 'dist'))) return '';
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  const imports = [...text.matchAll(/(?:from |import\(?\s*)'(\.[^']*\.m?js)'/g)];
  return text + imports.map(([, to]) => textWithImports(join(dirname(file), to), seen)).join('');
}

/**
 * A test of the library gets `sconce` from the tested build, and has to name any other part of dist/.
 * Other tests run the command or a bundler, so they get every part.
 */
function partsFor(file) {
  if (!/^(core|elements|server\/render)\//.test(file)) return PARTS;
  if (file.endsWith('.test-d.ts')) return ['types'];
  const text = textWithImports(join(root, file));
  const named = [...text.matchAll(/dist\/[\w.${}]*|bin\.mjs|sconce\/vite/g)].flatMap(([name]) => {
    if (name === 'dist/${build}') return [];
    if (name === 'dist/types') return 'types';
    return name.endsWith('.min.js') ? 'standalone' : PARTS;
  });
  return [testedBuild, ...named];
}

/** The parts of dist/ that the test `files` can read. */
export function neededParts(files) {
  const needed = new Set(files.flatMap(partsFor));
  return PARTS.filter((part) => needed.has(part));
}
