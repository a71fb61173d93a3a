import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { root } from '../../scripts/root.mjs';

export function brotliSize(code) {
  return brotliCompressSync(code).length;
}

const FOLDER = join(root, 'bench/size');
const ENTRY = join(FOLDER, 'entry.js');

function entry(source) {
  return {
    name: 'entry',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? source : null),
  };
}

/**
 * Each bundles `source`, a module in this folder, with all that it imports, as for production. The
 * result is minified in that bundler's usual way, and has no licence comments.
 */
export const bundlers = {
  async Rollup(source) {
    const bundle = await rollup({
      input: ENTRY,
      external: ['react'],
      plugins: [entry(source), nodeResolve({ browser: true, exportConditions: ['production'] })],
    });
    const minify = terser({ ecma: 2022, compress: { passes: 2 }, format: { comments: false } });
    const { output } = await bundle.generate({ plugins: [minify] });
    return output[0].code;
  },

  async Vite(source) {
    const { output } = await vite.build({
      root: FOLDER,
      configFile: false,
      logLevel: 'error',
      plugins: [entry(source)],
      // By default Vite follows NODE_ENV, which a test runner sets.
      resolve: { conditions: ['module', 'browser', 'production'] },
      build: {
        write: false,
        rolldownOptions: {
          input: ENTRY,
          preserveEntrySignatures: 'strict',
          output: { comments: false },
        },
      },
    });
    return output[0].code;
  },

  async esbuild(source) {
    const { outputFiles } = await esbuild.build({
      stdin: { contents: source, resolveDir: FOLDER },
      bundle: true,
      write: false,
      format: 'esm',
      minify: true,
      legalComments: 'none',
      conditions: ['production'],
      // The repository's tsconfig.json points `sconce` at the source, and an app gets dist/.
      tsconfigRaw: {},
    });
    return outputFiles[0].text;
  },
};
