import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../root.mjs';

/** Runs a program in the checkout, without a shell, and says whether it succeeded. */
export function run(program, args) {
  const options = { cwd: root, stdio: 'inherit' };
  const { status, error } = spawnSync(program, args, options);
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  return status === 0;
}

/** The program and arguments of a package's command. The shims in node_modules/.bin need a shell on Windows. */
export function toolCommand(packageName, command, args = []) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [process.execPath, [join(folder, bin[command]), ...args]];
}
