import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Starts a Node script as a user's shell would, with its output piped. */
export function launch(cwd: string, args: string[], env = {}) {
  const own = Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_ENV|VITEST.*|NO_COLOR|FORCE_COLOR|PORT|npm_(?!config_).*|npm_config_local_prefix)$/.test(
        name,
      ),
  );
  const child = spawn(process.execPath, args, { cwd, env: { ...Object.fromEntries(own), ...env } });
  const run = {
    child,
    output: '',
    ended: once(child, 'close').then(([code]) => ({ code, output: run.output })),
  };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (run.output += text));
  return run;
}

/** Node prints the line that threw, and in a minified file that is the whole file. */
export const withoutBundles = (output: string) => output.replace(/^.{2000,}$/gm, '…');

/** Starts a server until the test ends, and resolves when it has printed its address. */
export async function launchServer(cwd: string, args: string[], env = {}) {
  const run = launch(cwd, args, env);
  onTestFinished(async () => {
    run.child.kill();
    await run.ended;
  });
  let url;
  while (!(url = /http:\/\/\S+(?=\s)/.exec(run.output)?.[0])) {
    if (await Promise.race([run.ended, once(run.child.stdout, 'data').then(() => false)]))
      throw new Error(withoutBundles(run.output));
  }
  return Object.assign(run, { url });
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Replaces `before` in a file, which must hold it. */
export function edit(folder: string, name: string, before: string, after: string) {
  const text = readFileSync(join(folder, name), 'utf8');
  if (!text.includes(before)) throw new Error(`${name} does not hold ${before}`);
  writeFileSync(
    join(folder, name),
    text.replace(before, () => after),
  );
}
