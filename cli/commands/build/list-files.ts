import { existsSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import type { Plugin, ResolvedConfig, Rollup } from 'vite';
import { FILE_LIST, type FileList } from '../../../server/app/built-files.js';
import { slashed } from '../../project/slashed.js';

type Output = Rollup.OutputAsset | Rollup.OutputChunk;

function isHashed(file: Output, { assetFileNames }: Rollup.NormalizedOutputOptions): boolean {
  if (file.type === 'chunk') {
    // Until its hash is known, a chunk's name has a placeholder for it.
    return file.preliminaryFileName !== file.fileName;
  }
  if (file.names.length === 0) {
    // It came with its whole name. Vite adds a worker's files like this, from a build of their own.
    return /\/.+-[\w-]{8}\.(js|css|wasm)$/.test(file.fileName);
  }
  const pattern =
    typeof assetFileNames === 'function'
      ? assetFileNames(file as Rollup.PreRenderedAsset)
      : assetFileNames;
  return pattern.includes('[hash');
}

function indexedFolders({ publicDir }: ResolvedConfig): string[] {
  const names = existsSync(publicDir) ? readdirSync(publicDir, { recursive: true }) : [];
  return names
    .map((name) => `/${slashed(String(name))}`)
    .filter((path) => path.endsWith('/index.html'))
    .map((path) => posix.dirname(path));
}

/** Writes down which files the bundler made. A name alone cannot tell them from those of `public/`. */
export function listFiles(): Plugin {
  let config: ResolvedConfig;
  return {
    name: 'sconce:list-files',
    configResolved(resolved) {
      config = resolved;
    },
    generateBundle: {
      order: 'post',
      handler(options, bundle) {
        const hashed = Object.values(bundle)
          .filter((file) => isHashed(file, options))
          .map(({ fileName }) => `/${fileName}`);
        const folders = [config.build.assetsDir, ...hashed.map((path) => posix.dirname(path))];
        const list: FileList = {
          hashed,
          bundled: [...new Set(folders.map((folder) => posix.join('/', folder, '/')))],
          indexed: indexedFolders(config),
        };
        this.emitFile({ type: 'asset', fileName: FILE_LIST, source: `${JSON.stringify(list)}\n` });
      },
    },
  };
}
