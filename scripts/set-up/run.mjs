import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../root.mjs';

/** Runs a program in the checkout, without a shell, and says whether it succeeded. */
export function run(program, args, env) {
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } };
  const { status, error } = spawnSync(program, args, options);
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  return status === 0;
}

/** Runs a package's command through Node, since the shims in node_modules/.bin need a shell on Windows. */
export function runTool(packageName, command, args = [], env = {}) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return run(process.execPath, [join(folder, bin[command]), ...args], env);
}
