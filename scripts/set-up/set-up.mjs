// This runs before anything is installed, so it imports no package.
import { root } from '../root.mjs';
import { matchesLockFile } from './lock-file.mjs';
import { npmCommand } from './npm-command.mjs';
import { run } from './run.mjs';

/** Brings node_modules in line with the lock file, then builds dist/. */
export function setUp({ types }) {
  if (!matchesLockFile(root)) {
    console.log('Installing the packages in package-lock.json…');
    const flags = ['--include=dev', '--no-save', '--ignore-scripts', '--no-audit', '--no-fund'];
    if (!run(...npmCommand('install', ...flags))) {
      throw new Error('The packages could not be installed. npm says why above.');
    }
  }
  if (!run(process.execPath, ['scripts/build.mjs', ...(types ? [] : ['--no-types'])])) {
    throw new Error('Nothing can run until the build works.');
  }
}
