import { PARTS } from '../../scripts/build/stale-parts.mjs';
import { testedBuild } from '../support/tested-build.mjs';
import { textOf, withImports } from './imported-files.mjs';

/**
 * A test of the library gets `sconce` from the tested build, and has to name any other part of dist/.
 * Other tests run the command or a bundler, so they get every part.
 */
function partsFor(file) {
  if (!/^(core|elements|server\/render)\//.test(file)) return PARTS;
  if (file.endsWith('.test-d.ts')) return ['types'];
  const text = [...withImports(file)].map(textOf).join('');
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
