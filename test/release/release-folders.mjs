// Takes a release out of git history. The copies are kept in .scratch/, for later runs.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join, relative, sep } from 'node:path';
import { root } from '../../scripts/root.mjs';
import { matchesLockFile } from '../../scripts/set-up/lock-file.mjs';
import { npmCommand } from '../../scripts/set-up/npm-command.mjs';

const folders = join(root, '.scratch/releases');

function run(cwd, program, args, env) {
  execFileSync(program, args, { cwd, env: { ...process.env, ...env }, stdio: 'pipe' });
}

function extract(commit, folder) {
  // An index of its own leaves the checkout's index and files alone.
  const env = { GIT_INDEX_FILE: `${folder}.index` };
  try {
    run(root, 'git', ['read-tree', `${commit}^{commit}`], env);
  } catch (cause) {
    throw new Error(
      `The release ${commit} is not in this clone's history. In a shallow clone, run \`git fetch --unshallow\`.`,
      { cause },
    );
  }
  run(root, 'git', ['checkout-index', '--all', `--prefix=${folder}${sep}`], env);
  fs.rmSync(env.GIT_INDEX_FILE);
}

function sharePackages(folder) {
  fs.symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
}

/**
 * The folder of a release, built, with the packages of its own lock file. It shares those of the
 * checkout while they are the same versions.
 */
export function builtRelease(commit) {
  const folder = join(folders, commit);
  if (fs.existsSync(folder) && matchesLockFile(folder)) return folder;
  console.log(`Building the release ${commit}…`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folders, { recursive: true });
  // Made aside, so that a run that is cut short leaves no half of a release.
  const draft = fs.mkdtempSync(`${folder}-draft-`);
  try {
    extract(commit, draft);
    sharePackages(draft);
    if (!matchesLockFile(draft)) {
      fs.rmSync(join(draft, 'node_modules'));
      run(
        draft,
        ...npmCommand('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'),
      );
    }
    run(draft, process.execPath, ['scripts/build.mjs']);
    // Another process may have been quicker.
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/**
 * A new folder with a release's tests and demos, in which `sconce` is the current build. The release's
 * own source is taken out, so that no test can pass by running that.
 */
export function programsOfRelease(commit) {
  fs.mkdirSync(folders, { recursive: true });
  const folder = fs.mkdtempSync(join(folders, `${commit}-programs-`));
  extract(commit, folder);
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    const isSource = /^(core|server|elements|cli)[\\/].*(?<!test|test-d)\.ts$/.test(
      relative(folder, path),
    );
    if (isSource) fs.rmSync(path);
  }
  for (const name of ['package.json', 'dist', 'cli/bin.mjs']) {
    fs.cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  sharePackages(folder);
  return folder;
}
