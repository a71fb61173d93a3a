import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Rollup } from 'vite';
import type { Vite } from '../../project/load-vite.js';
import { sconce } from '../../vite/sconce-plugin.js';
import { isServerFile } from '../../vite/server-files.js';
import { baseOf, SERVER_ENTRY } from '../../vite/virtual-modules.js';
import { listFiles } from './list-files.js';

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

export async function bundleClient(vite: Vite, outDir: string): Promise<ClientBuild> {
  let base = '/';
  let assetBase = '/';
  const chunks = chunksOf(
    await vite.build({
      logLevel: 'warn',
      build: { outDir, emptyOutDir: false },
      plugins: [
        sconce(),
        listFiles(),
        {
          name: 'sconce:base',
          configResolved(config) {
            if (config.base.startsWith('.')) {
              throw new Error(
                "Vite's base must be a path such as '/shop/': routes have pages at any depth.",
              );
            }
            [base, assetBase] = [baseOf(config), config.base];
          },
        },
      ],
    }),
  );
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const filesOf = (starts: Rollup.OutputChunk[]): string[] => {
    const found = new Set(starts);
    found.forEach(({ imports }) =>
      imports.forEach((name) => byName.has(name) && found.add(byName.get(name)!)),
    );
    return [...found].flatMap((chunk) => [
      chunk.fileName,
      ...(chunk.viteMetadata?.importedCss ?? []),
    ]);
  };
  const inPage = new Set(filesOf(chunks.filter((chunk) => chunk.isEntry)));
  const lazyFiles = new Map(
    chunks
      .filter((chunk) => chunk.isDynamicEntry && chunk.facadeModuleId)
      .map((chunk) => [
        chunk.facadeModuleId!,
        filesOf([chunk])
          .filter((file) => !inPage.has(file))
          .map((file) => assetBase + file),
      ]),
  );
  return {
    template: readFileSync(join(outDir, 'index.html'), 'utf8'),
    base,
    scriptCount: chunks.length,
    serverFiles: chunks.flatMap(({ moduleIds }) => moduleIds.filter(isServerFile)),
    lazyFiles,
  };
}

/** Writes `index.js`, whose default export is the app, and `app.js`, which makes one with other options. */
export async function bundleServer(vite: Vite, outDir: string, client: ClientBuild): Promise<void> {
  const chunks = chunksOf(
    await vite.build({
      logLevel: 'warn',
      plugins: [sconce()],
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
  const filesByChunk = Object.fromEntries(
    chunks.flatMap(({ fileName, facadeModuleId }) => {
      const files = client.lazyFiles.get(facadeModuleId ?? '');
      return files ? [[basename(fileName), files]] : [];
    }),
  );
  const files = {
    'package.json': '{ "type": "module" }',
    'app.js': `import { create as createBare } from './bundle.js';

const template = ${JSON.stringify(client.template)};
const filesByChunk = ${JSON.stringify(filesByChunk)};

// A loader's source names the chunk that it imports.
const filesOf = (loader) => filesByChunk[/import\\(\\s*["'\`](?:.*?\\/)?([^/]+?\\.js)/.exec(loader)?.[1]] ?? [];

export const create = (options) => createBare({ template, filesOf, ...options });`,
    'index.js': `import { create } from './app.js';

export default create({ files: new URL('../client', import.meta.url) });`,
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(outDir, name), `${text}\n`);
  }
}
