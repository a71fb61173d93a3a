import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from './read-text.js';

export interface InstalledPackage {
  readonly folder: string;
  readonly json: {
    name?: unknown;
    customElements?: unknown;
    dependencies?: object;
    devDependencies?: object;
    peerDependencies?: object;
  };
}

/** An editor asks at every keystroke, and a manifest may be megabytes. */
const cache = new Map<string, { changed: number; value: unknown }>();

/** What another's package holds is not the user's to mend, so a file that cannot be read is passed over. */
export function readJson<Value>(file: string): Value | undefined {
  try {
    const changed = statSync(file).mtimeMs;
    if (cache.get(file)?.changed !== changed) {
      cache.set(file, { changed, value: JSON.parse(readText(file)) });
    }
    return cache.get(file)!.value as Value;
  } catch {
    return undefined;
  }
}

/** The package that `from` is in or, given a name, the one that Node would find from there. */
export function findPackage(from: string, name?: string): InstalledPackage | undefined {
  const folder = name === undefined ? from : join(from, 'node_modules', name);
  const file = join(folder, 'package.json');
  if (existsSync(file)) {
    return { folder, json: readJson(file) ?? {} };
  }
  return dirname(from) === from ? undefined : findPackage(dirname(from), name);
}

export function dependencyNames({ json }: InstalledPackage): string[] {
  return Object.keys({ ...json.dependencies, ...json.devDependencies, ...json.peerDependencies });
}

/** The installed packages that the project in `folder` depends on, with their names. */
export function dependenciesOf(folder: string): [string, InstalledPackage][] {
  const own = findPackage(folder);
  return (own ? dependencyNames(own) : []).flatMap((name) => {
    const found = findPackage(folder, name);
    return found ? [[name, found]] : [];
  });
}
