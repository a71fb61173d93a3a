import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Rollup } from 'vite';
import { elementPackages } from '../project/element-packages.js';
import { readText } from '../project/read-text.js';
import { slashed } from '../project/slashed.js';
import { reachesEndpoint, takesFromServer } from './endpoint-imports.js';

const SUFFIX = /\.server\.[cm]?[jt]sx?$/;

/** Whether `id`, less any query, is one of the app's `*.server.ts`. */
export function isServerFile(id: string): boolean {
  const [path] = id.split(/[?#]/);
  return SUFFIX.test(path) && !path.includes('/node_modules/') && !path.startsWith('\0');
}

/** The first part of the address of its calls. Undefined outside src/. */
export function moduleName(root: string, file: string): string | undefined {
  const path = slashed(relative(join(root, 'src'), file));
  return path.startsWith('../') ? undefined : path.replace(SUFFIX, '');
}

/** Whether only tests may use a server file. Its mutations must never be served to visitors. */
export const isForTests = (file: string): boolean => /\.test\.server\.\w+$/.test(file);

function serverFiles(root: string, isUnderTest: boolean): string[] {
  const folder = join(root, 'src');
  const names = existsSync(folder) ? (readdirSync(folder, { recursive: true }) as string[]) : [];
  return names
    .filter((name) => isServerFile(`/${slashed(name)}`))
    .filter((name) => isUnderTest || !isForTests(name))
    .map((name) => slashed(join(folder, name)))
    .sort();
}

/** The server files that may declare models, queries or mutations. */
export function dataFiles(root: string, isUnderTest = false): string[] {
  return serverFiles(root, isUnderTest).filter((file) => readText(file).includes('sconce/data'));
}

/** The server files that may export endpoints. To load any other could start what its author runs by hand. */
export async function endpointFiles(
  context: Rollup.PluginContext,
  root: string,
  isUnderTest: boolean,
): Promise<string[]> {
  const libraries = elementPackages(root);
  const found: string[] = [];
  for (const file of serverFiles(root, isUnderTest)) {
    const text = readText(file);
    const isScript = takesFromServer(text, 'serve') || !/\b(export|endpoint)\b/.test(text);
    if (!isScript && (await reachesEndpoint(context, file, libraries))) {
      found.push(file);
    }
  }
  return found;
}
