import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { packageRoot } from '../../project/package-root.js';
import { slashed } from '../../project/slashed.js';

function fileSource(path: string): string {
  return `file:${slashed(path)}`;
}

/** What `--from` names, as a dependency that works from any folder. */
export function givenSource(from: string): string {
  const path = from.replace(/^file:(?!\/\/)/, '');
  if (existsSync(path)) {
    return fileSource(resolve(path));
  }
  if (path !== from || /^[./\\]|^[a-z]:[/\\]/i.test(from) || /^[^:]*\.tgz$/.test(from)) {
    throw new Error(
      `--from names ${resolve(path)}, which is not there. Give a git URL, or the path of a tarball or a folder.`,
    );
  }
  return from;
}

/** Where the running copy came from: the git URL or tarball that npm installed, or else its own folder. */
export function ownSource(): string {
  const modules = dirname(packageRoot);
  const lock = join(modules, '.package-lock.json');
  if (basename(modules) !== 'node_modules' || !existsSync(lock)) {
    return fileSource(packageRoot);
  }
  const { packages } = JSON.parse(readFileSync(lock, 'utf8')) as {
    packages: Record<string, { resolved?: string }>;
  };
  const source = Object.entries(packages).find(([path]) =>
    path.endsWith(`node_modules/${basename(packageRoot)}`),
  )?.[1].resolved;
  if (source === undefined || !source.startsWith('file:')) {
    return source ?? fileSource(packageRoot);
  }
  const tarball = resolve(dirname(modules), source.slice('file:'.length));
  return fileSource(existsSync(tarball) ? tarball : packageRoot);
}
