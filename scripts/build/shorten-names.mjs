import { readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { transform } from 'esbuild';
import { root } from '../root.mjs';
import { modulesBehind } from './modules-behind.mjs';

async function findNames(entries, outsideFiles) {
  // Loaded on demand, because TypeScript is slow to import and other parts of dist/ do without.
  const { default: ts } = await import('typescript');
  const { internalNames } = await import('./internal-names.mjs');
  const { options } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, ts.sys);
  const program = ts.createProgram(entries, options);
  const names = internalNames(program, {
    entries,
    mayDeclare: (path) => resolve(path).startsWith(join(root, 'core', sep)),
    outsideCode: outsideFiles.map((path) => readFileSync(path, 'utf8')).join('\n'),
  });
  const sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  return { names, sources: sources.map(({ fileName }) => resolve(fileName)) };
}

/**
 * A Rollup plugin that gives each internal property one short name, in all chunks.
 *
 * @param entries The paths of the bundle's entries.
 * @param tools The paths of the entries that are built apart, but handle this bundle's objects.
 */
export function shortenNames({ entries, tools }) {
  let renaming;
  return {
    name: 'shorten-names',
    async buildStart() {
      const core = entries.filter((path) => path.startsWith(join(root, 'core', sep)));
      const outsideFiles = [
        ...modulesBehind({ entryPoints: tools }),
        // The packages that core/ hands its objects to, in each of their builds.
        ...[[], ['development']].flatMap((conditions) =>
          [...modulesBehind({ entryPoints: core, packages: 'bundle', conditions })].filter((path) =>
            path.includes(`${sep}node_modules${sep}`),
          ),
        ),
      ];
      const { names, sources } = await findNames(entries, outsideFiles);
      // A change to any of them may change the names.
      [...sources, ...outsideFiles].forEach((path) => this.addWatchFile(path));
      renaming = {
        mangleProps: new RegExp(`^(${[...names.keys()].join('|').replaceAll('$', '\\$')})$`),
        mangleCache: Object.fromEntries(names),
      };
    },
    async renderChunk(source, { moduleIds }) {
      // A package that is built in may use one of the names, and look it up by a string.
      if (moduleIds.some((id) => id.includes(`${sep}node_modules${sep}`))) return null;
      const { code, map } = await transform(source, { ...renaming, sourcemap: true });
      return { code, map };
    },
  };
}
