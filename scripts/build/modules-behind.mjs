import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../root.mjs';

/** The paths of the source files that leave code in production. `input` is as esbuild takes it. */
export function modulesBehind(input) {
  const { metafile } = buildSync({
    ...input,
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    define: { __DEV__: 'false' },
    outdir: 'dist',
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  return new Set(
    Object.values(metafile.outputs)
      .flatMap(({ inputs }) => Object.entries(inputs))
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .map(([path]) => join(root, path)),
  );
}
