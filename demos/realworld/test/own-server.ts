import { once } from 'node:events';
import { join } from 'node:path';
import { root } from '../../../scripts/root.mjs';
import { launch } from '../../../test/support/command.js';

const env = { BETTER_AUTH_SECRET: 'a secret for tests alone, and long enough' };

const command = (...args: string[]) =>
  launch(join(root, 'demos/realworld'), [join(root, 'cli/bin.mjs'), ...args], env);

/** Runs the `sconce` command in the demo's folder, and throws if it fails. */
export async function sconce(...args: string[]) {
  const { code, output } = await command(...args).ended;
  if (code !== 0) throw new Error(output);
  return output;
}

/** Serves the built app, on the database that the environment names. */
export async function startBuiltApp() {
  const run = command('start', '--port', '0');
  let url;
  while (!(url = /http:\/\/\S+(?=\s)/.exec(run.output)?.[0])) {
    if (await Promise.race([run.ended, once(run.child.stdout, 'data').then(() => false)]))
      throw new Error(run.output);
  }
  return { url, output: () => run.output, stop: () => (run.child.kill(), run.ended) };
}
