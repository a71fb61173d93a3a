// Programs keep working: all that a release offered by name is still offered, with a type that fits.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { edit } from '../support/command.js';
import { offeredNames, typedEntries } from '../support/public-api.mjs';
import { builtRelease } from './release-folders.mjs';
import { releases } from './releases.mjs';
import { typeChanges } from './type-changes.mjs';

/** Each entry with each of its conditions, and each command. */
function packageNames(folder) {
  const { exports, bin } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
  const entries = Object.entries(exports).flatMap(([entry, target]) =>
    typeof target === 'string' ? entry : Object.keys(target).map((name) => `${entry} ${name}`),
  );
  return [...entries, ...Object.keys(bin)];
}

function typeChangesSince(release, folder) {
  const today = new Map(typedEntries(folder));
  return typeChanges(
    typedEntries(release)
      .filter(([entry]) => today.has(entry))
      .map(([entry, file]) => [entry, file, today.get(entry)]),
  );
}

describe.each(releases)('the release $commit', { timeout: 120_000 }, (release) => {
  const folder = builtRelease(release.commit);

  it('has lost no entry, export, element, attribute, event, slot, part, command or flag', () => {
    const [released, today] = [folder, root].map((one) => [
      ...packageNames(one),
      ...offeredNames(one),
    ]);
    expect(released).toEqual(expect.arrayContaining(['sconce signal', 'sconce build --static']));
    const lost = released.filter((name) => !today.includes(name));
    expect(lost, 'Released programs use these names, so put them back').toEqual([]);
  });

  it('has had no type changed in a way that could break a program', () => {
    const harmless = release.harmlessTypeChanges.map(({ change }) => change);
    expect(
      typeChangesSince(folder, root).sort(),
      'Undo each change. If it breaks no program, add it to harmlessTypeChanges in test/release/releases.mjs',
    ).toEqual(harmless.sort());
  });

  it('notices an option that is taken from a type that is not exported', () => {
    const copy = fs.mkdtempSync(join(root, '.scratch/types-'));
    onTestFinished(() => fs.rmSync(copy, { recursive: true }));
    for (const name of ['package.json', 'dist/types']) {
      fs.cpSync(join(folder, name), join(copy, name), { recursive: true });
    }
    edit(copy, 'dist/types/server/data/model/column.d.ts', 'unique?: boolean;', '');
    expect(typeChangesSince(folder, copy)).toEqual([
      'ColumnOptions.unique: `unique?: boolean` is gone.',
    ]);
  });
});
