import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** A package may have a package.json without a version in a folder of its own, to set `type`. */
function versionAround(folder: string): string | undefined {
  const file = join(folder, 'package.json');
  const { version } = JSON.parse(existsSync(file) ? readFileSync(file, 'utf8') : '{}') as {
    version?: string;
  };
  return version ?? (dirname(folder) === folder ? undefined : versionAround(dirname(folder)));
}

/** The version of the package that the file `from` would import, found without running the package. */
export function installedVersion(name: string, from = import.meta.url): string | undefined {
  const { resolve } = createRequire(from);
  try {
    return versionAround(dirname(resolve(name)));
  } catch {
    // It may be there, and offer nothing to `require`.
    const folder = resolve
      .paths(name)
      ?.map((modules) => join(modules, name))
      .find((each) => existsSync(join(each, 'package.json')));
    return folder && versionAround(folder);
  }
}
