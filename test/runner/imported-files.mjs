import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { root } from '../../scripts/root.mjs';

export const textOf = (file) => readFileSync(join(root, file), 'utf8');

/** A file and all that it imports by a relative path, outside dist/. They are paths from the root. */
export function withImports(path, found = new Set()) {
  const file = [path.replace(/\.js$/, '.ts'), path].find((one) => existsSync(join(root, one)));
  if (file !== undefined && !found.has(file) && !file.startsWith('dist/')) {
    found.add(file);
    for (const [, to] of textOf(file).matchAll(/(?:from |import\(?\s*)'(\.[^']*\.m?js)'/g)) {
      withImports(posix.join(posix.dirname(file), to), found);
    }
  }
  return found;
}
