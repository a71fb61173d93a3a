// Knows which parts of dist/ are out of date. It runs before anything is installed, so it imports no package.
//
// Each build of a part records a hash of every file that it read or wrote. Hashes, unlike times,
// survive a checkout, and notice a file in dist/ that was changed or removed.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join, relative } from 'node:path';
import { root } from '../root.mjs';

/** `types` comes last, because `tools` writes the manifest that is among them. */
export const PARTS = [
  'development',
  'production',
  'standalone',
  'standalone-development',
  'tools',
  'types',
];

const records = join(root, '.scratch/build');

/** What every part depends on, besides its own sources. */
function settings() {
  const scripts = fs
    .readdirSync(join(root, 'scripts/build'))
    .map((name) => `scripts/build/${name}`);
  return [
    'LICENSE',
    'package.json',
    'package-lock.json',
    'rollup.config.mjs',
    'tsconfig.json',
    'tsconfig.build.json',
    'scripts/build.mjs',
    ...scripts,
  ].map((name) => join(root, name));
}

function hashOf(path) {
  return fs.existsSync(path)
    ? createHash('sha1').update(fs.readFileSync(path)).digest('hex')
    : null;
}

/** The hashes of a part's `inputs` and `outputs`, by their paths from the root. Undefined if it has none. */
export function recordOf(part) {
  try {
    return JSON.parse(fs.readFileSync(join(records, `${part}.json`), 'utf8'));
  } catch {
    return undefined;
  }
}

/** Records a build of `part` that began at the time `started`. */
export function recordPart(part, { inputs, outputs, started }) {
  // A file that was saved meanwhile may have been read before that.
  const isSettled = (path) => !(fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs >= started);
  const hashes = (paths, isTrusted = () => true) =>
    Object.fromEntries(
      paths.map((path) => [relative(root, path), isTrusted(path) ? hashOf(path) : 'unknown']),
    );
  const record = {
    inputs: hashes([...settings(), ...inputs], isSettled),
    outputs: hashes(outputs),
  };
  fs.mkdirSync(records, { recursive: true });
  fs.writeFileSync(join(records, `${part}.json`), JSON.stringify(record));
}

function isStale(part) {
  const record = recordOf(part);
  const hasChanged = ([path, hash]) => hashOf(join(root, path)) !== hash;
  return !record || Object.entries({ ...record.inputs, ...record.outputs }).some(hasChanged);
}

/** What must be built for the `wanted` parts to be up to date. */
export function staleParts(wanted = PARTS) {
  const unknown = wanted.find((part) => !PARTS.includes(part));
  if (unknown) throw new Error(`dist/ has no part "${unknown}". Choose from ${PARTS.join(', ')}.`);
  const needed = wanted.includes('types') ? [...wanted, 'tools'] : wanted;
  return PARTS.filter((part) => needed.includes(part) && isStale(part));
}
