import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { root } from '../../scripts/root.mjs';

export function brotliSize(code) {
  return brotliCompressSync(code).length;
}

/** Bundles a file with all that it imports, as for production, and minifies it. */
export async function minifiedBundle(file) {
  const bundle = await rollup({
    input: join(root, file),
    plugins: [nodeResolve({ browser: true, exportConditions: ['production'] })],
  });
  const minify = terser({ ecma: 2022, compress: { passes: 2 }, format: { comments: false } });
  const { output } = await bundle.generate({ plugins: [minify] });
  return output[0].code;
}
