// After a change that is meant, run `npm test -- public-api -u`, and read the difference.
import { join } from 'node:path';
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

it('exports at run time exactly what its types say', async () => {
  for (const { entry, exports } of entries) {
    const values = exports.filter(({ isValue }) => isValue).map(({ name }) => name);
    expect(Object.keys(await import(entry)).sort(), entry).toEqual(values.sort());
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
