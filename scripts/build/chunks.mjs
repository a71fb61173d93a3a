// Which file of dist/ each module goes into.
//
// Every bundler drops a file that an app does not use. Within a file, esbuild keeps each class that
// has a computed key, such as `[PARENT]`, and all that the class refers to. So what an app may do
// without needs a file of its own. What every component needs stays together: its constants are
// then inlined, which makes it faster where nothing bundles it again, as on a server.
import { join, relative, sep } from 'node:path';
import { root } from '../root.mjs';
import { modulesBehind } from './modules-behind.mjs';

const core = join(root, 'core');

/** The folders behind the entry `sconce`. Each other folder of core/ has an entry of its own. */
const MAIN_FOLDERS = ['reactive', 'template', 'component', 'async'];

/** Rollup's `manualChunks` for development: one for each folder, so a browser fetches few files. */
export function chunkByFolder(id) {
  const [top, folder, file] = relative(root, id).split(sep);
  if (top === 'server' && folder === 'render') return file === 'index.ts' ? undefined : folder;
  if (id.includes(`${sep}@floating-ui${sep}`)) return 'floating-ui';
  if (top !== 'core' || file === undefined) return undefined;
  // A page without a bundler should not fetch what only `sconce/tags` needs.
  return file === 'tags' ? file : folder;
}

/** The modules that an app may do without. No needed one imports them, so chunks have no cycles. */
function optionalModules(entryPoints, getModuleInfo) {
  const optional = modulesBehind({ entryPoints });
  const contents = "export { Component, css, define, html, prop } from './index.ts';";
  const needed = modulesBehind({ stdin: { contents, resolveDir: core } });
  // The set grows meanwhile.
  for (const id of needed) {
    optional.delete(id);
    // Rollup never sees a module whose constants have all been inlined.
    for (const imported of getModuleInfo(id)?.importedIds ?? []) {
      if (optional.has(imported)) needed.add(imported);
    }
  }
  return optional;
}

/** Makes Rollup's `manualChunks` for production, given the paths of the entries. */
export function chunkByNeed(entryPoints) {
  let optional;
  return (id, { getModuleInfo }) => {
    const folder = chunkByFolder(id);
    optional ??= optionalModules(entryPoints, getModuleInfo);
    return MAIN_FOLDERS.includes(folder) && optional.has(id)
      ? relative(core, id).replace(/\.ts$/, '').replaceAll(sep, '/')
      : folder;
  };
}
