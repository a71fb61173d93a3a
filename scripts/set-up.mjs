// This runs before anything is installed, so it imports no package.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { npmCommand } from './npm-command.mjs';
import { root } from './root.mjs';
import { run } from './run.mjs';

function readJson(...path) {
  const file = join(root, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function matchesLockFile() {
  // npm writes this last, so an interrupted install lacks it.
  if (!existsSync(join(root, 'node_modules', '.package-lock.json'))) return false;
  return Object.entries(readJson('package-lock.json').packages).every(([path, locked]) => {
    if (path === '') return true;
    const installed = readJson(path, 'package.json');
    // Optional packages are mostly binaries for other platforms.
    return installed ? installed.version === locked.version : locked.optional;
  });
}

/** Brings node_modules in line with the lock file, then builds dist/. */
export function setUp({ types }) {
  if (!matchesLockFile()) {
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
