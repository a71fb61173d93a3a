// Runs once, before the integration tests.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/root.mjs';
import { npm, run } from './project.js';
import { clearExceptPackages, hashOf, tarballs, unlessDone, workFolder } from './work-folder.js';

const libraryElements = join(root, 'test/integration/library/src');

async function pack(folder: string, tarball: string) {
  await npm(folder, 'pack', '--ignore-scripts', '--pack-destination', workFolder);
  const { name, version } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
  fs.renameSync(join(workFolder, `${name}-${version}.tgz`), tarball);
}

/** Makes a library as a user does, and adds the elements that the tests need. */
async function packLibrary() {
  const folder = join(workFolder, 'trial-elements');
  clearExceptPackages(folder);
  // npm would keep an older tarball that has the same path.
  for (const name of ['sconce', '.package-lock.json']) {
    fs.rmSync(join(folder, 'node_modules', name), { recursive: true, force: true });
  }
  const options = ['--template', 'library', '--from', tarballs.sconce, '--no-install'];
  await run(workFolder, [join(root, 'cli/bin.mjs'), 'new', folder, ...options]);
  fs.cpSync(libraryElements, join(folder, 'src'), { recursive: true });
  await npm(folder, 'install');
  await npm(folder, 'run', 'build');
  await pack(folder, tarballs.library);
}

export async function setup() {
  fs.mkdirSync(workFolder, { recursive: true });
  await pack(root, tarballs.sconce);
  const sources = fs.readdirSync(libraryElements).map((name) => join(libraryElements, name));
  const inputs = hashOf(...[tarballs.sconce, ...sources].map((path) => fs.readFileSync(path)));
  await unlessDone(`${tarballs.library}.stamp`, inputs, packLibrary);
}
