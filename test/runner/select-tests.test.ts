import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { PARTS } from '../../scripts/build/stale-parts.mjs';
import { root } from '../../scripts/root.mjs';
import { testedBuild } from '../support/tested-build.mjs';
import { output } from '../support/working-tree.js';
import { findTestFiles, groupOf, GROUPS } from './groups.mjs';
import { neededParts } from './needed-parts.mjs';
import { selectTests } from './select-tests.mjs';

const filesFor = (...words) => selectTests({ words }).files;
const SIGNAL = 'core/reactive/signal.test.ts';
const HYDRATED_RUN = 'core/hydrate/components.browser.test.ts';

describe('the groups of tests', () => {
  it('hold between them every test file that git knows, once', async () => {
    const known = await output(root, 'git', ['ls-files', '-co', '--exclude-standard']);
    const deleted = await output(root, 'git', ['ls-files', '--deleted']);
    const tests = known
      .split('\n')
      .filter((file) => /\.test\b/.test(file))
      .filter((file) => !/^(cli\/templates|test\/integration\/[^/]+\/src)\//.test(file))
      .filter((file) => !deleted.includes(file));
    const grouped = Object.keys(GROUPS).flatMap((group) => filesFor(group));
    expect(grouped.sort()).toEqual(tests.sort());
  });

  it('are unit, browser and data when none is named', () => {
    expect(new Set(filesFor().map(groupOf))).toEqual(new Set(['unit', 'browser', 'data']));
  });

  it('have no pattern that matches nothing', () => {
    const patterns = Object.values(GROUPS).flatMap((group) => group.patterns);
    const files = findTestFiles();
    expect(patterns.filter((pattern) => !files.some((file) => pattern.test(file)))).toEqual([]);
  });
});

describe('an argument of npm test', () => {
  it.each([
    ['a test file', SIGNAL],
    ['a path with a dot', `./${SIGNAL}`],
    ['a whole path', join(root, SIGNAL)],
    ['a path with backslashes', SIGNAL.replaceAll('/', '\\')],
    ['a source file', 'core/reactive/signal.ts'],
    ['a part of a path', 'reactive/sig'],
  ])('can be %s', (_name, word) => {
    expect(filesFor(word)).toEqual([SIGNAL]);
  });

  it('can be a path from the folder that npm was run in', () => {
    const cwd = join(root, 'core/reactive');
    expect(selectTests({ words: ['./signal.ts'], cwd }).files).toEqual([SIGNAL]);
  });

  it('can be a folder, or a source file without a test of its own name', () => {
    expect(filesFor('core/reactive/')).toContain(SIGNAL);
    expect(filesFor('core/reactive/owner.ts')).toEqual(filesFor('core/reactive'));
  });

  it('can be a folder whose tests are in the folder above', () => {
    expect(filesFor('server/render/tag')).toEqual(filesFor('server/render'));
  });

  it('can be a helper, which stands for the tests that import it', () => {
    expect(filesFor('test/fixtures/checker-cases.ts')).toEqual([
      'cli/commands/check/check.test.ts',
    ]);
  });

  it("brings the hydrated run along with a component's tests", () => {
    const file = 'core/component/prop.browser.test.ts';
    expect(filesFor(file)).toEqual([file, HYDRATED_RUN]);
  });

  it("can be a part of a test's name, in any letter case", () => {
    const title = ['KEEPS DOM', 'and state when put back'].join(' ');
    expect(selectTests({ words: [title] })).toEqual({
      files: ['core/component/lifetime.browser.test.ts', HYDRATED_RUN],
      title,
    });
  });

  it('can leave files out', () => {
    const { files } = selectTests({ words: ['core/reactive'], except: ['signal.test'] });
    expect(files).toEqual(filesFor('core/reactive').filter((file) => file !== SIGNAL));
  });

  // Put together here, or this file would be found to mention it.
  const typo = ['core/reactive', 'signl.test.ts'].join('/');

  it.each([{ words: [typo] }, { words: [SIGNAL, typo] }, { except: [typo] }, { title: typo }])(
    'is refused if it names nothing: %j',
    (given) => {
      expect(() => selectTests(given)).toThrow(`"${typo}" is not a group`);
    },
  );
});

it.each([
  [SIGNAL, [testedBuild]],
  [HYDRATED_RUN, [testedBuild]],
  ['core/component/two-copies.browser.test.ts', [testedBuild, 'standalone']],
  ['server/render/two-copies.test.ts', [testedBuild, 'standalone']],
  ['core/component/declarations.test.ts', [testedBuild, 'types']],
  ['core/forms/forms.test-d.ts', ['types']],
  ['cli/command.test.ts', PARTS],
])('builds for %s only %j', (file, parts) => {
  expect(neededParts([file])).toEqual(parts);
});
