import { existsSync, readdirSync } from 'node:fs';
import { dirname, extname, normalize } from 'node:path';
import { readText } from '../../project/read-text.js';
import { warn } from '../../terminal/terminal.js';

/**
 * Warns of each entry in the package's `exports` that names a file which the build has left out.
 * Call it when the generated files have been written, since some entries name those.
 */
export function warnOfMissingExports(builtModules: string[]): void {
  // Before the build, every entry is missing.
  if (!existsSync('package.json') || !builtModules.some((path) => existsSync(path))) {
    return;
  }
  const { exports } = JSON.parse(readText('package.json')) as { exports?: unknown };
  const hasSubpaths = Object.keys(exports ?? {}).some((key) => key.startsWith('.'));
  for (const [name, entry] of Object.entries(hasSubpaths ? exports! : { '.': exports })) {
    const missing = [...new Set(targetsOf(entry))].filter(isMissing);
    if (missing.length > 0) {
      warn(
        `"${name}" in the "exports" of package.json points to ${missing.join(' and ')}, which the build has not written. ` +
          'If you have removed or renamed the module, remove or correct that entry.',
      );
    }
  }
}

/** The paths in an entry, under any conditions. A pattern may match nothing, so it is left out. */
function targetsOf(entry: unknown): string[] {
  if (typeof entry === 'string') {
    return entry.startsWith('./') && !entry.includes('*') ? [entry] : [];
  }
  return Object.values(entry ?? {}).flatMap(targetsOf);
}

/** A kind of file that the folder has none of, such as declarations, may come from a later step of the build. */
function isMissing(target: string): boolean {
  if (existsSync(target)) {
    return false;
  }
  const kind = /\.(d\.[cm]?ts|min\.js)$/.exec(target)?.[0] ?? extname(target);
  const [top] = normalize(dirname(target)).split(/[\\/]/);
  return existsSync(top) && readdirSync(top).some((name) => name.endsWith(kind));
}
