import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { root } from '../../scripts/root.mjs';
import { compileStencil } from './stencil.mjs';

const solid = {
  name: 'solid',
  setup(bundler) {
    bundler.onLoad({ filter: /\.jsx$/ }, async ({ path }) => {
      const options = { filename: path, presets: ['babel-preset-solid'] };
      return { contents: (await transformAsync(await readFile(path, 'utf8'), options)).code };
    });
  },
};

const svelte = {
  name: 'svelte',
  setup(bundler) {
    bundler.onLoad({ filter: /\.svelte$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const customElement = source.includes('customElement=');
      return { contents: compile(source, { filename: path, customElement }).js.code };
    });
  },
};

/** A `.tsx` file is a Stencil component. With `?served` after its name, it can hydrate. */
const stencil = {
  name: 'stencil',
  setup(bundler) {
    bundler.onResolve({ filter: /\.tsx(\?served)?$/ }, async ({ path, resolveDir }) => {
      const [file, query] = path.split('?');
      const { element } = await compileStencil(join(resolveDir, file), { isServed: !!query });
      return { path: element };
    });
  },
};

/** One script that runs a suite's operations on one contender. */
export function bundle(suite, file, options) {
  const contents = `
    import { expose } from './harness/page.js';
    import { operations } from './${suite}/operations.js';
    import * as contender from './${suite}/${file}';
    expose(operations(contender));`;
  return bundleModule(contents, options);
}

/** Bundles `contents`, a module in bench/, from production builds. `banner` runs before all of it. */
export async function bundleModule(contents, { readable, banner = '' } = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: join(root, 'bench') },
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    minify: !readable,
    conditions: ['production'],
    plugins: [solid, stencil, svelte],
    banner: { js: banner },
    tsconfigRaw: {},
    define: { __DEV__: 'false', __CHECK_COPIES__: 'false' },
    // A profile needs Sconce's own names, which its production build has lost.
    ...(readable && {
      alias: {
        'sconce/tags': join(root, 'core/tags.ts'),
        'sconce/hydrate': join(root, 'core/hydrate.ts'),
        sconce: join(root, 'core/index.ts'),
      },
    }),
  });
  return outputFiles[0].text;
}
