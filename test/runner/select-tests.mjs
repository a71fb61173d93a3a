import { existsSync, statSync } from 'node:fs';
import { posix, relative, resolve, sep } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { findTestFiles, groupOf, GROUPS } from './groups.mjs';
import { textOf, withImports } from './imported-files.mjs';

const stemOf = (path) => path.replace(/\.[^/]*$/, '');

/** The tests in `folder`, or else in the nearest folder above it that has any. */
function testsNear(folder, all) {
  if (folder === '.') return [];
  const inside = all.filter((file) => file.startsWith(`${folder}/`));
  return inside.length > 0 ? inside : testsNear(posix.dirname(folder), all);
}

/** The test `files`, and the tests that run them again by importing them, as the hydrated run does. */
function withReruns(files, all) {
  const rerun = (file) =>
    /import\('.*\.test\.js'\)/.test(textOf(file)) &&
    [...withImports(file)].some((one) => files.includes(one));
  return all.filter((file) => files.includes(file) || rerun(file));
}

/** The tests of a file: those with its name, those that import it if it is a helper, or else those near it. */
export function testsOf(path, all) {
  if (all.includes(path)) return [path];
  const isHelper = path.startsWith('test/');
  const own = all.filter(
    (file) => stemOf(file) === stemOf(path) || (isHelper && withImports(file).has(path)),
  );
  return own.length > 0 ? own : testsNear(posix.dirname(path), all);
}

/** The files that a group, a path or a part of a path stands for. */
function filesOf(word, all, cwd) {
  if (Object.hasOwn(GROUPS, word)) return all.filter((file) => groupOf(file) === word);
  const found = [resolve(cwd, word), resolve(root, word)].find(existsSync);
  if (found === undefined) return all.filter((file) => file.includes(word.replaceAll('\\', '/')));
  const path = relative(root, found).replaceAll(sep, '/');
  if (!statSync(found).isDirectory()) return testsOf(path, all);
  return path === '' ? all : testsNear(path, all);
}

function mentions(file, title) {
  return textOf(file).toLowerCase().includes(title.toLowerCase());
}

/**
 * The test files that `words` ask for, without those of `except`, and the text that a test's name must
 * hold. A word that names no file is taken as that text. No words mean the quick groups.
 */
export function selectTests({ words = [], except = [], title, cwd = root }) {
  const all = findTestFiles();
  const find = (word) => filesOf(word, all, cwd);
  const nothingFor = (word) =>
    new Error(
      `"${word}" is not a group, the path of a test or a part of a test's name. ` +
        `The groups are ${Object.keys(GROUPS).join(', ')}. See \`npm test -- --help\`.`,
    );

  const places = [];
  for (const word of words) {
    if (word.trim() === '') throw nothingFor(word);
    if (find(word).length > 0) places.push(word);
    else if (title === undefined && all.some((file) => mentions(file, word))) title = word;
    else throw nothingFor(word);
  }
  const unknown = except.find((word) => find(word).length === 0);
  if (unknown !== undefined) throw nothingFor(unknown);

  const named = places.flatMap(find);
  const left = except.flatMap(find);
  const isWanted = (file) => {
    if (places.length > 0) return named.includes(file);
    return title === undefined ? GROUPS[groupOf(file)].isQuick : mentions(file, title);
  };
  const files = withReruns(all.filter(isWanted), all).filter((file) => !left.includes(file));
  if (files.length === 0)
    throw title ? nothingFor(title) : new Error('No test file is left to run.');
  return { files, title };
}
