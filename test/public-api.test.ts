// After a change that is meant, run `npm test -- public-api -u`, and read the difference.
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';
import { offeredNames, publicApi } from './support/public-api.mjs';

const { entries, declarations } = publicApi();

it('offers what the snapshot says: exports, types, elements and flags', async () => {
  const lines = [...offeredNames(root, { entries }), ...declarations];
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('public-api.txt');
});

/** React and Angular are not in the main install, so a bundler reads the entries that import them. */
async function exportsOf(entry) {
  if (!/\/(react|angular)$/.test(entry)) return Object.keys(await import(entry));
  const { metafile } = await build({
    stdin: { contents: `export * from '${entry}';`, resolveDir: root },
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    external: ['react', '@angular/*'],
    metafile: true,
    write: false,
  });
  return Object.values(metafile.outputs)[0].exports;
}

it('exports at run time exactly what its types say', async () => {
  for (const { entry, exports } of entries) {
    const values = exports.filter(({ isValue }) => isValue).map(({ name }) => name);
    expect((await exportsOf(entry)).sort(), entry).toEqual(values.sort());
  }
});
