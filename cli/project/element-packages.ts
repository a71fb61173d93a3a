import { realpathSync } from 'node:fs';
import { dependenciesOf, dependencyNames, findPackage, type InstalledPackage } from './packages.js';

/**
 * The names of an app's packages that are built on Sconce, at any depth, and of the ES module packages
 * that lead to them. All of these must get the app's copy of it.
 */
export function elementPackages(root: string): string[] {
  const names = new Set<string>();
  const judged = new Map<string, boolean>();
  function visit(name: string, found: InstalledPackage | undefined): boolean {
    if (name === 'sconce' || found === undefined) {
      return false;
    }
    // Under pnpm, a package's own packages are beside its real folder.
    const folder = realpathSync(found.folder);
    if (!judged.has(folder)) {
      judged.set(folder, false);
      const { dependencies, peerDependencies } = found.json;
      const inner = Object.keys({ ...dependencies, ...peerDependencies }).filter((each) =>
        visit(each, findPackage(folder, each)),
      );
      const isBuiltOn = dependencyNames(found).includes('sconce');
      judged.set(folder, isBuiltOn || (isModulePackage(found) && inner.length > 0));
    }
    if (judged.get(folder)) {
      names.add(name);
    }
    return judged.get(folder)!;
  }
  dependenciesOf(root).forEach(([name, found]) => visit(name, found));
  return [...names];
}

export const isModulePackage = (found: InstalledPackage | undefined): boolean =>
  (found?.json as { type?: unknown } | undefined)?.type === 'module';
