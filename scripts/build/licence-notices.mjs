import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../root.mjs';

const packageFolder = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

/**
 * One comment with the licence of Sconce and of every package that the modules come from.
 * It is read from their LICENSE files, because not every package has a banner in its code.
 */
export function licenceNotices(moduleIds) {
  const folders = new Set(moduleIds.flatMap((id) => id.match(packageFolder) ?? []));
  const notices = [root, ...[...folders].sort()].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    return `${name} ${version}\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8').trim()}`;
  });
  return `/*! @license\n${notices.join('\n\n---\n\n')}\n*/`;
}
