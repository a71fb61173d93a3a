import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import { build } from 'esbuild';
import { root } from '../../scripts/root.mjs';

const solid = {
  name: 'solid',
  setup(bundler) {
    bundler.onLoad({ filter: /\.jsx$/ }, async ({ path }) => {
      const options = { filename: path, presets: ['babel-preset-solid'] };
      return { contents: (await transformAsync(await readFile(path, 'utf8'), options)).code };
    });
  },
};

/** One script, from production builds, that runs a suite's operations on one contender. */
export async function bundle(suite, file, { readable, constants }) {
  const contents = `
    import { expose } from './harness/page.js';
    import { operations } from './${suite}/operations.js';
    import * as contender from './${suite}/${file}';
    expose(operations(contender));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: join(root, 'bench') },
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    minify: !readable,
    conditions: ['production'],
    plugins: [solid],
    tsconfigRaw: {},
    define: { __DEV__: 'false', ...constants },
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
