import { realpathSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { findPackage } from '../../project/packages.js';

export const withoutQuery = (id: string): string => id.replace(/\?.*/, '');

/** The package that an import names. Undefined for a path, a URL or a virtual module. */
export const packageNameOf = (source: string): string | undefined =>
  /^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=\/|$)/.exec(source)?.[0];

/** Whether a module belongs to a package that the app in `root` has installed or linked, other than Sconce. */
export function isOfPackage(root: string, id: string | undefined): id is string {
  const owner = id && isAbsolute(id) ? findPackage(dirname(withoutQuery(id))) : undefined;
  return (
    owner !== undefined &&
    owner.json.name !== 'sconce' &&
    owner.folder !== findPackage(root)?.folder
  );
}

/** The real folder of the copy of a package that is found from `folder`. */
export function copyOf(name: string, folder: string): string | undefined {
  const found = findPackage(folder, name);
  return found && realpathSync(found.folder);
}
