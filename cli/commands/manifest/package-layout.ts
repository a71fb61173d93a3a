import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Ts } from '../../project/describe/project.js';
import { type Config, fileOf } from '../../project/describe/read-config.js';
import { isWithin } from '../../project/is-within.js';
import { findPackage } from '../../project/packages.js';
import { readText } from '../../project/read-text.js';

/**
 * The first project, and those of its references that are in the same package. Another package has a
 * manifest of its own. But the root of a workspace, which has no files, stands for the packages in it.
 */
export function projectsToDescribe(configs: Config[]): Config[] {
  const folderOf = (config: Config): string => dirname(fileOf(config) ?? 'tsconfig.json');
  const packageOf = (config: Config): string | undefined => findPackage(folderOf(config))?.folder;
  const own = configs.filter((config) => packageOf(config) === packageOf(configs[0]));
  return own.some(({ fileNames }) => fileNames.length > 0)
    ? own
    : configs.filter((config) => isWithin(folderOf(config), folderOf(configs[0])));
}

/** Where a source file is published: in the `outDir` of its project, or else beside it. */
export function builtModule(ts: Ts, configs: Config[], file: string): string {
  const config = configs.find(
    ({ options, fileNames }) => options.outDir && fileNames.includes(file),
  );
  if (config === undefined) {
    return file.replace(/\.([cm]?)tsx?$/, '.$1js');
  }
  const options = { ...config.options, noEmit: false, emitDeclarationOnly: false };
  return ts.getOutputFileNames({ ...config, options }, file, false)[0];
}

/** The path that package.json gives for the manifest, or the usual one. */
export function manifestPath(): string {
  const text = existsSync('package.json') ? readText('package.json') : '{}';
  let path: unknown;
  try {
    path = (JSON.parse(text) as { customElements?: unknown }).customElements;
  } catch (cause) {
    throw new Error(
      `package.json is not valid, so nothing was written: ${(cause as Error).message}`,
      { cause },
    );
  }
  if (path !== undefined && (typeof path !== 'string' || path === '')) {
    throw new Error(
      '"customElements" in package.json must be the path of a file. Nothing was written.',
    );
  }
  return path ?? 'custom-elements.json';
}
