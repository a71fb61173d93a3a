import { statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type TypeScript from 'typescript';
import { isInstalledFile, neighbourConfigs } from '../../project/describe/neighbour-configs.js';
import type { Project, Ts } from '../../project/describe/project.js';
import { type Config, fileOf, referencesOf } from '../../project/describe/read-config.js';
import { findPackage } from '../../project/packages.js';

type Kind = 'file' | 'folder' | 'tree';

/** One save may be several events. */
const SETTLE_MS = 100;

/** Watches all that a check has read, and the folders in which a new file would count. */
export class InputWatcher {
  #ts: Ts;
  #onChange: () => void;
  #watchers = new Map<string, TypeScript.FileWatcher>();
  #wanted = new Map<string, [Kind, string]>();
  #timer: NodeJS.Timeout | undefined;

  constructor(ts: Ts, onChange: () => void) {
    this.#ts = ts;
    this.#onChange = onChange;
  }

  addConfig(config: Config): void {
    const source = config.options.configFile as TypeScript.TsConfigSourceFile | undefined;
    const files = [
      fileOf(config) ?? [],
      source?.extendedSourceFiles ?? [],
      referencesOf(this.#ts, config.projectReferences),
      config.fileNames,
    ];
    files.flat().forEach((file) => this.#add('file', file));
    for (const [folder, isDeep] of Object.entries(config.wildcardDirectories ?? {})) {
      this.#add(isDeep ? 'tree' : 'folder', folder);
    }
  }

  addProject(project: Project): void {
    neighbourConfigs(project).forEach((config) => this.addConfig(config));
    for (const { fileName } of project.program.getSourceFiles()) {
      if (!isInstalledFile(fileName)) {
        this.#add('file', fileName);
        this.#add('folder', dirname(fileName));
      }
    }
    let owner = findPackage(project.folder)?.folder;
    while (owner !== undefined) {
      this.#add('file', join(owner, 'package.json'));
      this.#add('folder', join(owner, 'node_modules'));
      owner = owner === dirname(owner) ? undefined : findPackage(dirname(owner))?.folder;
    }
  }

  /** Watches what has been added since the last call, and nothing else. It was read from `since` on. */
  settle(since: number): void {
    for (const [key, watcher] of this.#watchers) {
      if (!this.#wanted.has(key)) {
        watcher.close();
        this.#watchers.delete(key);
      }
    }
    for (const [key, [kind, path]] of this.#wanted) {
      if (!this.#watchers.has(key)) {
        this.#watchers.set(key, this.#watch(kind, path));
        // It may have changed while it was being checked.
        if ((statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) > since) {
          this.#changed();
        }
      }
    }
    this.#wanted.clear();
  }

  #add(kind: Kind, path: string): void {
    this.#wanted.set(`${kind} ${path}`, [kind, path]);
  }

  #watch(kind: Kind, path: string): TypeScript.FileWatcher {
    const { sys } = this.#ts;
    if (kind === 'file') {
      return sys.watchFile!(path, () => this.#changed(), 250);
    }
    const onEntry = (entry: string): void => {
      if (/^(\.[cm]?[jt]sx?|\.json|)$/.test(extname(entry))) {
        this.#changed();
      }
    };
    const excludeDirectories = kind === 'tree' ? [`${path}/**/node_modules`, `${path}/**/.*`] : [];
    return sys.watchDirectory!(path, onEntry, kind === 'tree', { excludeDirectories });
  }

  #changed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#onChange, SETTLE_MS);
  }
}
