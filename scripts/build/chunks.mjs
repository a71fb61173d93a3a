// Which file of dist/ each module goes into.
//
// Every bundler drops a file that an app does not use. Within a file, esbuild keeps each class that
// has a computed key, such as `[PARENT]`, and all that the class refers to. So what an app may do
// without needs a file of its own. What every component needs stays together: its constants are
// then inlined, which makes it faster where nothing bundles it again, as on a server.
import { join, relative, sep } from 'node:path';
import { root } from '../root.mjs';
import { modulesBehind } from './modules-behind.mjs';

/** The folders behind the entry `sconce`. Each other folder of core/ has an entry of its own. */
const MAIN_FOLDERS = ['reactive', 'template', 'component', 'async'];

/** Rollup's `manualChunks` for development: one for each folder, so a browser fetches few files. */
export function chunkByFolder(id) {
  const [top, folder, file] = relative(root, id).split(sep);
  if (top === 'server' && folder === 'render') return file === 'index.ts' ? undefined : folder;
  if (top !== 'core' || file === undefined) return undefined;
  // A page without a bundler should not fetch what only `sconce/tags` needs.
  return file === 'tags' ? file : folder;
}

/** Makes Rollup's `manualChunks` for production, given the paths of the entries. */
export function chunkByNeed(entryPoints) {
  const core = join(root, 'core');
  const contents = "export { Component, css, define, html, prop } from './index.ts';";
  let needed;
  let shipped;
  return (id) => {
    const folder = chunkByFolder(id);
    if (!MAIN_FOLDERS.includes(folder)) return folder;
    needed ??= modulesBehind({ stdin: { contents, resolveDir: core } });
    shipped ??= modulesBehind({ entryPoints });
    // A module that is only for development would make an empty file.
    return shipped.has(id) && !needed.has(id)
      ? relative(core, id).replace(/\.ts$/, '').replaceAll(sep, '/')
      : folder;
  };
}
