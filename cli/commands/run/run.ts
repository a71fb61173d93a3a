import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { inspect } from 'node:util';
import { installedVersion } from '../../../server/peers/installed-version.js';
import { findSource } from '../../project/app-folder.js';
import { BUILD_RECORD } from '../../project/build-record.js';
import { packageRoot } from '../../project/package-root.js';
import { findPackage } from '../../project/packages.js';
import { hostDatabase } from '../../settings/host-database.js';
import { colours } from '../../terminal/terminal.js';
import { describe, fromServer } from '../../vite/source-error.js';
import { modelFinder } from './find-models.js';
import { loadInNode } from './load-in-node.js';
import { loadInVite } from './load-in-vite.js';

/** From a folder inside an app, the script would miss `.env`, and fill a new embedded database. */
function requireTopFolder(folder: string): void {
  const top = findPackage(folder)?.folder;
  if (top !== undefined && resolve(top) !== folder && !hasApp(folder) && hasApp(top)) {
    throw new Error(`Run this in ${top}, where the app has its settings and its database.`);
  }
}

const hasApp = (folder: string): boolean =>
  findSource(folder, 'app') !== undefined || existsSync(resolve(folder, 'dist', BUILD_RECORD));

function findScript(given: string): string {
  const names = [given, given.replace(/js(x?)$/, 'ts$1'), `${given}.ts`, `${given}.js`];
  const file = names.find((name) => existsSync(name) && !statSync(name).isDirectory());
  if (file === undefined) {
    throw new Error(
      `${existsSync(given) ? `${resolve(given)} is a folder` : `There is no file ${resolve(given)}`}. ` +
        'Give the path of a script, as in `sconce run scripts/seed.ts`.',
    );
  }
  if (!/\.[cm]?[jt]sx?$/.test(file)) {
    throw new Error(`${file} is not a script. \`sconce run\` takes TypeScript or JavaScript.`);
  }
  return realpathSync(file);
}

function textOf(root: string, error: unknown): string {
  if (!(error instanceof Error)) {
    return inspect(error);
  }
  const found = fromServer(root, error);
  const callers = (error.stack ?? '')
    .split('\n')
    .filter((line) => /^\s+at .*:\d+:\d+/.test(line) && !/node_modules|node:/.test(line))
    .filter((line) => !line.includes(packageRoot + sep) || line.includes(root + sep));
  const inner = [error.cause ?? [], error instanceof AggregateError ? error.errors : []].flat();
  return [
    describe(root, found),
    // PostgreSQL says here which value it refused.
    ...('detail' in error && typeof error.detail === 'string' ? [error.detail] : []),
    ...(found.loc && callers.length === 1 ? [] : callers),
    ...inner.map((one) => `Caused by: ${one instanceof Error ? one.stack : inspect(one)}`),
  ].join('\n');
}

/** Runs a script in this process, so that its input, output, signals and exit code are the command's. */
export async function run(script: string, scriptArguments: string[]): Promise<void> {
  const root = process.cwd();
  requireTopFolder(root);
  const file = findScript(script);
  process.argv = [process.argv[0], file, ...scriptArguments];
  // The script's own output may be piped somewhere.
  hostDatabase(console.error, {
    sharing: 'borrow',
    tracesCalls: true,
    hasModel: modelFinder(root),
  });

  function fail(error: unknown): void {
    console.error(`${colours.red('✗')} ${textOf(root, error)}`);
    process.exit(1);
  }
  // As in Node, a script may handle these itself.
  process.on('uncaughtException', (error) => {
    if (process.listenerCount('uncaughtException') === 1) {
      fail(error);
    }
  });
  let isIdle = false;
  // Node ends such a process without a word.
  function reportStall(): void {
    if (isIdle) {
      console.error(`${colours.red('✗')} ${script} awaits a promise that nothing can resolve.`);
    }
  }
  process.once('beforeExit', () => (isIdle = true)).on('exit', reportStall);
  const start = await (installedVersion('vite') === undefined ? loadInNode : loadInVite)(file);
  await start().catch(fail);
  process.off('exit', reportStall);
}
