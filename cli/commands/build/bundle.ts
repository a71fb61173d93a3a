import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Plugin, Rollup } from 'vite';
import { RUNNING_BUILD } from '../../../server/app/running-build.js';
import type { BuildRecord } from '../../project/build-record.js';
import type { Vite } from '../../project/load-vite.js';
import { slashed } from '../../project/slashed.js';
import { warn } from '../../terminal/terminal.js';
import { hasRelativeBase } from '../../vite/relative-base.js';
import { sconce } from '../../vite/sconce-plugin.js';
import { endpointFiles, isServerFile } from '../../vite/server-files.js';
import { baseOf, SERVER_ENTRY } from '../../vite/virtual-modules.js';
import { findLazyFiles, lazyModulesIn } from './lazy-files.js';
import { listFiles } from './list-files.js';
import { traceChunks } from './trace-chunks.js';

export interface ClientBuild {
  readonly template: string;
  readonly base: string;
  readonly scriptCount: number;
  /** The server files whose stubs it uses. */
  readonly serverFiles: string[];
  /** By the source of a module that is imported lazily: the addresses of what it needs. */
  readonly lazyFiles: Map<string, string[]>;
}

function chunksOf(result: unknown): Rollup.OutputChunk[] {
  return [result as Rollup.RollupOutput]
    .flat()
    .flatMap(({ output }) => output.filter((file) => file.type === 'chunk'));
}

export async function bundleClient(
  vite: Vite,
  outDir: string,
  kind: BuildRecord['kind'],
  plugins: Plugin[],
): Promise<ClientBuild> {
  let base = '/';
  let assetBase = '/';
  const lazyModules = new Set<string>();
  const chunks = chunksOf(
    await vite.build({
      logLevel: 'warn',
      build: { outDir, emptyOutDir: false },
      plugins: [
        sconce(),
        listFiles(),
        plugins,
        {
          name: 'sconce:client-build',
          configResolved(config) {
            if (hasRelativeBase(config) && kind !== 'client') {
              throw new Error(
                "Vite's base must be a path such as '/shop/', since routes have pages at any depth. A relative base needs --client.",
              );
            }
            [base, assetBase] = [baseOf(config), config.base];
          },
          async buildStart() {
            const { root } = this.environment.config;
            for (const file of kind === 'client' ? await endpointFiles(this, root, false) : []) {
              warn(
                `The endpoints of ${slashed(relative(root, file))} are not built, since --client makes no server.`,
              );
            }
          },
          generateBundle() {
            [...this.getModuleIds()]
              .filter((id) => this.getModuleInfo(id)!.dynamicImporters.length > 0)
              .forEach((id) => lazyModules.add(id));
          },
        },
      ],
    }),
  );
  const addressOf = (file: string): string =>
    assetBase + file.split('/').map(encodeURIComponent).join('/');
  const lazyFiles = new Map(
    [...findLazyFiles(chunks, lazyModules)].map(([id, files]) => [id, files.map(addressOf)]),
  );
  return {
    template: readFileSync(join(outDir, 'index.html'), 'utf8'),
    base,
    scriptCount: chunks.length,
    serverFiles: chunks.flatMap(({ moduleIds }) => moduleIds.filter(isServerFile)),
    lazyFiles,
  };
}

/** Such an app, as in demos/, finds `sconce` through the nearest package.json, which another would hide. */
function isInsideSconce(folder: string): boolean {
  const file = join(folder, 'package.json');
  return existsSync(file)
    ? /"name":\s*"sconce"/.test(readFileSync(file, 'utf8'))
    : dirname(folder) !== folder && isInsideSconce(dirname(folder));
}

/** Writes `index.js`, whose default export is the app, and `app.js`, which makes one with other options. */
export async function bundleServer(
  vite: Vite,
  outDir: string,
  client: ClientBuild,
  plugins: Plugin[],
): Promise<void> {
  const chunks = chunksOf(
    await vite.build({
      logLevel: 'warn',
      plugins: [sconce(), traceChunks(), plugins],
      build: {
        ssr: true,
        outDir,
        emptyOutDir: false,
        copyPublicDir: false,
        sourcemap: true,
        rollupOptions: {
          input: { bundle: SERVER_ENTRY },
          output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
        },
      },
    }),
  );
  const lazyModules = new Set(client.lazyFiles.keys());
  const entries = chunks.map((chunk) => {
    const needed = lazyModulesIn(chunk, lazyModules).flatMap((id) => client.lazyFiles.get(id)!);
    const [name, path, list] = [chunk.fileName, `./${chunk.fileName}`, needed].map((value) =>
      JSON.stringify(value),
    );
    return `  ${name}: { load: () => import(${path}), files: ${list} },`;
  });
  // The template names the entry script, whose hash covers all that it loads.
  const hash = createHash('sha256').update(client.template).digest('hex').slice(0, 12);
  const files = {
    'stamp.js': `globalThis[Symbol.for('${RUNNING_BUILD}')] = '${Date.now()}-${hash}';`,
    ...(!isInsideSconce(process.cwd()) && { 'package.json': '{ "type": "module" }' }),
    'app.js': `// First, so that it hears from every chunk.
import 'sconce/server';
import './stamp.js';
import { create as createBare } from './bundle.js';

const template = ${JSON.stringify(client.template)};
const chunks = {
${entries.join('\n')}
};

export { backend } from './bundle.js';
export const create = (options) => createBare({ template, chunks, ...options });`,
    'index.js': `import { create } from './app.js';

export { backend } from './app.js';
export default create({ files: new URL('../client', import.meta.url) });`,
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(outDir, name), `${text}\n`);
  }
}
