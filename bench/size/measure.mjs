import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';
import { root } from '../../scripts/root.mjs';

export function brotliSize(code) {
  return brotliCompressSync(code).length;
}

const ENTRY = join(root, 'bench/size/entry.js');

/** Bundles `source`, a module in this folder, with all that it imports, as for production. */
export async function minifiedBundle(source) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? source : null),
  };
  const bundle = await rollup({
    input: ENTRY,
    plugins: [entry, nodeResolve({ browser: true, exportConditions: ['production'] })],
  });
  const minify = terser({ ecma: 2022, compress: { passes: 2 }, format: { comments: false } });
  const { output } = await bundle.generate({ plugins: [minify] });
  return output[0].code;
}
