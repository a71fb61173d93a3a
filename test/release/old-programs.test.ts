// Programs keep working: each release's own tests and chat demo, from git history, on the current build.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { findTestFiles } from '../runner/groups.mjs';
import { runFiles } from '../runner/run-files.mjs';
import { testedBuild } from '../support/tested-build.mjs';
import { judgeResults } from './judge-results.mjs';
import { programsOfRelease } from './release-folders.mjs';
import { releases } from './releases.mjs';

const SLOW = { timeout: 900_000 };

const ADVICE =
  'Released programs rely on this, so mend the build. If the result was wrong, or the file tests source ' +
  'and not the package, add it to correctedTests or privateTests in test/release/releases.mjs';

const SUITES = {
  'browser tests': /\.browser\.test\.ts$/,
  'chat demo': /^demos\/chat\//,
  'type tests': /\.test-d\.ts$/,
  'Node tests of signals, streams, rendering, apps and models':
    /^(core\/|elements\/|server\/(render\/|app\/|data\/model\.)).*(?<!browser\.)test\.ts$/,
};

describe.each(releases)('the release $commit', SLOW, ({ commit, privateTests, correctedTests }) => {
  let folder, publicTests;

  beforeAll(() => {
    folder = programsOfRelease(commit);
    publicTests = findTestFiles(folder).filter((file) => !(file in privateTests));
  });

  afterAll(() => folder && fs.rmSync(folder, { recursive: true }));

  const run = (files) =>
    runFiles(files, { root: folder, isQuiet: true, env: { BROWSERS: 'chromium' } });

  it.for(Object.entries(SUITES))('passes its %s on the current build', async ([what, pattern]) => {
    const files = publicTests.filter((file) => pattern.test(file));
    expect(files).not.toEqual([]);
    const results = await run(files);
    expect(judgeResults(files, results, correctedTests), ADVICE).toEqual([]);
    const passed = results.filter(({ state }) => state === 'passed');
    console.log(`${commit}, ${what}: ${passed.length} of ${results.length} passed.`);
  });

  it('leaves out only files that it has', () => {
    const named = [...Object.keys(privateTests), ...correctedTests.map(({ file }) => file)];
    const files = findTestFiles(folder);
    expect(named.filter((file) => !files.includes(file))).toEqual([]);
  });

  it('fails its tests, in Node and in a browser, if the current build breaks', async () => {
    const entry = join(folder, `dist/${testedBuild}/sconce.js`);
    fs.renameSync(entry, `${entry}.whole.js`);
    onTestFinished(() => fs.renameSync(`${entry}.whole.js`, entry));
    fs.writeFileSync(entry, "export * from './sconce.js.whole.js'; export const flush = () => {};");
    const files = ['core/reactive/effect.test.ts', 'core/component/prop.browser.test.ts'];
    const problems = judgeResults(files, await run(files), []);
    for (const file of files) {
      expect(problems).toContainEqual(expect.stringMatching(`^${file}: ".*" fails: expected`));
    }
  });
});

describe('the list of corrected tests', () => {
  const file = 'a.test.ts';
  const results = [
    { file, name: 'right', state: 'passed' },
    { file, name: 'wrong', state: 'failed', error: 'No.' },
  ];
  const wrong = { file, name: 'wrong', reason: 'It was wrong.' };

  it.each([
    ['excuses a failure that it names', [wrong], []],
    ['excuses no other failure', [], ['a.test.ts: "wrong" fails: No.']],
    [
      'may not name a test that passes',
      [wrong, { ...wrong, name: 'right' }],
      ['a.test.ts: "right" is listed as corrected, but no such test fails.'],
    ],
  ])('%s', (_name, corrected, problems) => {
    expect(judgeResults([file], results, corrected)).toEqual(problems);
  });

  it('cannot hide a file that ran no test', () => {
    expect(judgeResults([file], [], [])).toEqual(['a.test.ts: none of its tests ran.']);
  });
});
