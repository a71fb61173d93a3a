import { existsSync, readdirSync, statSync } from 'node:fs';
import type { Package } from 'custom-elements-manifest';
import { warn } from '../../../terminal/terminal.js';

const SOURCE_ENDINGS = ['.$1ts', '.tsx', '.jsx'];

/** Warns if the package has been built, but without a module that the wrappers import. */
export function warnOfMissingModules({ modules }: Package): void {
  const missing = modules
    .map(({ path }) => path)
    .filter((path) => {
      // An app's own bundler finds the source by the name of its module.
      const names = [path, ...SOURCE_ENDINGS.map((ending) => path.replace(/\.([cm]?)js$/, ending))];
      const isOwn = !/\.d\.[cm]?js$/.test(path);
      return isOwn && !names.some((name) => existsSync(name)) && isBuilt(path.split('/')[0]);
    });
  if (missing.length > 0) {
    warn(
      `The wrappers for React and Angular import ${missing.join(', ')}, which the build has not written. ` +
        "To publish them, build a file for each module, as Rollup's preserveModules does.",
    );
  }
}

const isBuilt = (folder: string): boolean =>
  statSync(folder, { throwIfNoEntry: false })?.isDirectory() === true &&
  readdirSync(folder).some((name) => /\.[cm]?js$/.test(name));
