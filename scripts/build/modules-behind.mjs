import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../root.mjs';

/** The paths of the source files that leave code in production. `options` are esbuild's. */
export function modulesBehind(options) {
  const { metafile } = buildSync({
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    define: { __DEV__: 'false', __CHECK_COPIES__: 'false' },
    outdir: 'dist',
    write: false,
    metafile: true,
    logLevel: 'silent',
    ...options,
  });
  return new Set(
    Object.values(metafile.outputs)
      .flatMap(({ inputs }) => Object.entries(inputs))
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .map(([path]) => join(root, path)),
  );
}
