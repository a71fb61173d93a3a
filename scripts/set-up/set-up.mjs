// This runs before anything is installed, so it imports no package.
import { PARTS, staleParts } from '../build/stale-parts.mjs';
import { root } from '../root.mjs';
import { matchesLockFile } from './lock-file.mjs';
import { npmCommand } from './npm-command.mjs';
import { run } from './run.mjs';

/** Every part of dist/ but the type declarations. */
export const BUNDLES = PARTS.filter((part) => part !== 'types');

/** Brings node_modules in line with the lock file, then builds those of `parts` of dist/ that are stale. */
export function setUp(parts = PARTS) {
  if (!matchesLockFile(root)) {
    console.log('Installing the packages in package-lock.json…');
    const flags = ['--include=dev', '--no-save', '--ignore-scripts', '--no-audit', '--no-fund'];
    if (!run(...npmCommand('install', ...flags))) {
      throw new Error('The packages could not be installed. npm says why above.');
    }
  }
  const stale = staleParts(parts);
  if (stale.length > 0 && !run(process.execPath, ['scripts/build.mjs', ...stale])) {
    throw new Error('Nothing can run until the build works.');
  }
}
