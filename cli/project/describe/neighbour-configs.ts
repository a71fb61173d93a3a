import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isWithin } from '../is-within.js';
import { dependenciesOf, findPackage, type InstalledPackage } from '../packages.js';
import type { Project } from './project.js';
import { type Config, defaultConfig, fileOf, referencesOf, withReferences } from './read-config.js';

export const isInstalledFile = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** A build's folder may have a package.json that only sets the type of its modules. */
export function namedPackage(from: string): InstalledPackage | undefined {
  const found = findPackage(from);
  return found && found.json.name === undefined && dirname(found.folder) !== found.folder
    ? namedPackage(dirname(found.folder))
    : found;
}

/** The folders of the packages that a project uses, and that are linked to it rather than installed. */
function linkedPackages({ folder: own, program }: Project): string[] {
  const found = new Set<string>();
  function add(each: InstalledPackage | undefined): void {
    const folder = each && each.json.name !== 'sconce' && realpathSync(each.folder);
    if (folder && !isInstalledFile(folder) && folder !== realpathSync(own)) {
      found.add(folder);
    }
  }
  dependenciesOf(own).forEach(([, each]) => add(each));
  // By `paths`, or through a workspace's shared node_modules, a package can be used without being listed.
  const folders = program
    .getSourceFiles()
    .filter((file) => !isInstalledFile(file.fileName) && !program.isSourceFileDefaultLibrary(file))
    .map(({ fileName }) => dirname(fileName));
  [...new Set(folders)]
    .map(namedPackage)
    .filter((each) => each && !isWithin(own, each.folder))
    .forEach(add);
  found.forEach((folder) => dependenciesOf(folder).forEach(([, each]) => add(each)));
  return [...found];
}

/** The settings of the projects that this one refers to, and of the workspace packages that it uses. */
export function neighbourConfigs(project: Project): Config[] {
  const { ts, program } = project;
  const settingsIn = (folder: string): string => join(folder, 'tsconfig.json');
  const packages = linkedPackages(project);
  const files = [...referencesOf(ts, program.getProjectReferences()), ...packages.map(settingsIn)];
  const bare = packages.filter((folder) => !existsSync(settingsIn(folder)));
  const own = fileOf({ options: program.getCompilerOptions() });
  return [
    ...withReferences(ts, files).filter((config) => fileOf(config) !== own),
    ...bare.map((folder) => defaultConfig(ts, folder)),
  ];
}
