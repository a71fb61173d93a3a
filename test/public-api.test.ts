// After a change that is meant, run this file with `-u`, and read the difference.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';
import { launch } from './support/command.js';
import { publicApi } from './support/public-api.mjs';

const { entries, declarations } = publicApi();
const code = (names) => names.map((name) => `\`${name}\``).join(', ');

it('offers what the snapshot says: exports, types, elements and flags', async () => {
  const { modules } = JSON.parse(
    readFileSync(join(root, 'dist/types/described/custom-elements.json'), 'utf8'),
  );
  const elements = modules
    .flatMap((module) => module.declarations)
    .flatMap((element) =>
      ['attributes', 'events', 'slots', 'cssParts', 'cssStates', 'cssProperties'].flatMap((kind) =>
        element[kind].map(({ name }) => `<${element.tagName}> ${kind} ${name || '(default)'}`),
      ),
    );
  const help = async (...args) =>
    (await launch(root, ['cli/bin.mjs', ...args, '--help']).ended).output;
  const commands = (await help())
    .split('Commands:')[1]
    .split('\n\n')[0]
    .match(/(?<=^ {2})[a-z]+/gm);
  const flags = [];
  for (const command of commands)
    flags.push(
      ...(await help(command))
        .match(/(?<=^ {2})--[a-z-]+/gm)
        .map((flag) => `sconce ${command} ${flag}`),
    );
  const names = entries.flatMap(({ entry, exports }) =>
    exports.map(({ name, isValue }) => `${entry} ${isValue ? '' : 'type '}${name}`),
  );
  await expect(
    `${[...names, ...elements, ...flags, ...declarations].join('\n')}\n`,
  ).toMatchFileSnapshot('public-api.txt');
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
