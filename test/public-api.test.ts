// After a change that is meant, run `npm test -- public-api -u`, and read the difference.
import { join } from 'node:path';
import { build } from 'esbuild';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';
import { offeredNames, publicApi } from './support/public-api.mjs';

const { entries, declarations } = publicApi();
const code = (names) => names.map((name) => `\`${name}\``).join(', ');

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

it('has every export in the reference, with a doc comment for each value', async () => {
  const isTag = (entry, { isValue, summary }) => entry === 'sconce/tags' && isValue && !summary;
  const sections = entries
    .filter(({ entry }) => !entry.endsWith('.js'))
    .map(({ entry, exports }) => {
      const values = exports.filter((one) => one.isValue && !isTag(entry, one));
      expect(
        values.filter(({ summary }) => !summary),
        entry,
      ).toEqual([]);
      const lists = [
        ['A function for each HTML element', exports.filter((one) => isTag(entry, one))],
        ['Types', exports.filter(({ isValue }) => !isValue)],
      ];
      return [
        `## \`${entry}\``,
        [
          '| | |',
          '| - | - |',
          ...values.map(
            ({ name, summary }) => `| \`${name}\` | ${summary.replaceAll('|', '\\|')} |`,
          ),
        ].join('\n'),
        ...lists
          .filter(([, list]) => list.length > 0)
          .map(([title, list]) => `${title}: ${code(list.map(({ name }) => name))}.`),
      ].join('\n\n');
    });
  const filepath = join(root, 'docs/reference.md');
  const text = [
    '# Reference',
    '<!-- Made from the doc comments, by test/public-api.test.ts. -->',
    "Every export, by its entry. Your editor shows the whole comment and the signature. See also the [elements](elements.md), the\n[warning codes](warnings.md), the [codes of calls](calls.md#errors) and the [checker's rules](checker.md).",
    ...sections,
  ].join('\n\n');
  await expect(
    await format(text, { ...(await resolveConfig(filepath)), filepath }),
  ).toMatchFileSnapshot(filepath);
});
