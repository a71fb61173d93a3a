import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function readJson(...path) {
  const file = join(...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** Whether the packages in `folder` are installed as its package-lock.json says. */
export function matchesLockFile(folder) {
  // npm writes this last, so an interrupted install lacks it.
  if (!existsSync(join(folder, 'node_modules', '.package-lock.json'))) return false;
  return Object.entries(readJson(folder, 'package-lock.json').packages).every(([path, locked]) => {
    if (path === '') return true;
    const installed = readJson(folder, path, 'package.json');
    // Optional packages are mostly binaries for other platforms.
    return installed ? installed.version === locked.version : locked.optional;
  });
}
