import * as fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/root.mjs';
import { npmCommand } from '../../../scripts/set-up/npm-command.mjs';
import { findProgram } from '../../programs/find-program.mjs';
import { launch, withoutBundles } from '../../support/command.js';
import { clearExceptPackages, hashOf, tarballs, unlessDone, workFolder } from './work-folder.js';

/** For a hook or a test that installs or builds. */
export const SLOW = 900_000;

/** Keeps each tool from calling home. */
export const offline = {
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
  STORYBOOK_DISABLE_TELEMETRY: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** Runs a Node script to its end, and gives its output. A failure carries all that it printed. */
export async function run(folder: string, args: string[], env = {}) {
  const { code, output } = await launch(folder, args, { ...offline, ...env }).ended;
  if (code !== 0) throw new Error(`${args.join(' ')} failed:\n${withoutBundles(output)}`);
  return output;
}

export function npm(folder: string, ...args: string[]) {
  return run(folder, [npmScript(), ...args]);
}

function npmScript() {
  const [program, [script]] = npmCommand();
  return program === process.execPath ? script : fs.realpathSync(findProgram('npm'));
}

/** The script of a command that is installed in `folder`. */
export const commandIn = (folder: string, name: string) =>
  fs.realpathSync(join(folder, 'node_modules/.bin', name));

/**
 * Copies the project `test/integration/<name>` to a folder outside the checkout, and gives that
 * folder. It has the packages of its lock file, and both tarballs: `sconce` and `trial-elements`.
 */
export async function installProject(name: string) {
  const folder = join(workFolder, name);
  const modules = join(folder, 'node_modules');
  clearExceptPackages(folder);
  fs.cpSync(join(root, 'test/integration', name), folder, { recursive: true });
  const hashOfFiles = (...paths: string[]) => hashOf(...paths.map((path) => fs.readFileSync(path)));
  const inputs = hashOfFiles(join(folder, 'package-lock.json'), ...Object.values(tarballs));
  await unlessDone(`${folder}.stamp`, inputs, async () => {
    // npm would keep an older tarball that has the same path, and a bundler its cache of one.
    for (const stale of ['sconce', 'trial-elements', '.package-lock.json', '.vite', '.cache']) {
      fs.rmSync(join(modules, stale), { recursive: true, force: true });
    }
    await npm(folder, 'install', '--no-save', '--ignore-scripts', ...Object.values(tarballs));
  });
  return folder;
}
