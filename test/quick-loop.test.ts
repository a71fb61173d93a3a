// `npm test` as a contributor uses it, in a copy of the checkout.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { toolCommand } from '../scripts/set-up/run.mjs';
import { edit, launch, writeFiles } from './support/command.js';
import { copyCheckout } from './support/working-tree.js';

const SOURCE = 'core/reactive/shortcuts.ts';
const NODE_TEST = 'core/reactive/shortcuts.test.ts';
const BROWSER_TEST = 'core/reactive/shortcuts.browser.test.ts';
const ENV = { NO_COLOR: '1', BROWSERS: 'chromium', SCONCE_BUILD: 'development', INIT_CWD: '' };
const TESTS = `
import { increment, signal } from 'sconce';

it('counts up', () => {
  const count = signal(1);
  increment(count);
  expect(count.get()).to.equal(2);
});
it('is (also) here', () => expect(increment).to.be.a('function'));`;

let folder, original;
const start = (...args) => launch(folder, ['scripts/test.mjs', ...args], ENV);
const npmTest = (...args) => start(...args).ended;
const breakSource = () => edit(folder, SOURCE, 'value + step', 'value + step + 1');

beforeAll(async () => {
  folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sconce-loop-')));
  await copyCheckout(folder);
  original = fs.readFileSync(join(folder, SOURCE), 'utf8');
});

beforeEach(() =>
  writeFiles(folder, {
    [SOURCE]: original,
    [NODE_TEST]: `import { expect, it } from 'vitest';${TESTS}`,
    [BROWSER_TEST]: `import { expect } from 'chai';${TESTS}`,
  }),
);

afterAll(() => fs.rmSync(folder, { recursive: true }));

describe('npm test', { timeout: 180_000 }, () => {
  it('builds nothing while nothing is stale, and runs one test by its name in both runners', async () => {
    const { code, output } = await npmTest('is (also) here', '--except', 'quick-loop');
    expect(output).not.toContain('Built');
    expect([code, output]).toEqual([0, expect.stringMatching(/^2 passed, 0 failed, 0 skipped$/m)]);
  });

  it('fails if no test has the name, or if a file cannot be imported', async () => {
    expect(await npmTest(NODE_TEST, '--title', 'counts down')).toEqual({
      code: 1,
      output: expect.stringContaining('No test whose name holds "counts down" ran.'),
    });
    for (const file of [NODE_TEST, BROWSER_TEST]) fs.appendFileSync(join(folder, file), 'no(;');
    const { code, output } = await npmTest(SOURCE);
    expect([code, output.match(/^Failed: \S+/gm)]).toEqual([
      1,
      [`Failed: ${NODE_TEST}`, `Failed: ${BROWSER_TEST}`],
    ]);
  });

  it('builds only the part that the tests need after an edit, and tests that', async () => {
    breakSource();
    const { code, output } = await npmTest(SOURCE);
    expect(output).toContain('Built dist/ (development) in');
    expect([code, output]).toEqual([1, expect.stringMatching(/^2 passed, 2 failed/m)]);
    expect(output.match(/^Failed: .+\n {2}expected /gm)).toHaveLength(2);
  });

  /** Starts a watch, and returns a function that waits for its next run and checks what that printed. */
  function watching(...args) {
    const run = start(...args, '--watch');
    onTestFinished(() => (run.child.kill(), run.ended));
    return async (result) => {
      await expect.poll(() => run.output, { timeout: 60_000 }).toContain('Watching for changes');
      expect(run.output).toContain(result);
      run.output = '';
    };
  }

  it("watches with no argument: it runs a saved file's tests, and ignores an editor's own file", async () => {
    const expectRun = watching();
    await expectRun('Press Ctrl+C');
    writeFiles(folder, { 'core/reactive/4913': '' });
    fs.appendFileSync(join(folder, NODE_TEST), '\n');
    await expectRun(`Running ${NODE_TEST} on`);
  });

  it('watches: it outlives a broken build, and runs again after each edit', async () => {
    const expectRun = watching(NODE_TEST);
    await expectRun('2 passed, 0 failed');
    edit(folder, SOURCE, 'export function increment', 'export export function increment');
    await expectRun('The build failed');
    writeFiles(folder, { [SOURCE]: original.replace('value + step', 'value - step') });
    await expectRun('1 passed, 1 failed');
  });

  it('is not needed for a fresh build: a runner that is started by hand builds too', async () => {
    breakSource();
    const [, vitest] = toolCommand('vitest', 'vitest', ['run', NODE_TEST]);
    expect(await launch(folder, vitest, { ...ENV, SCONCE_TEST_REQUEST: '' }).ended).toEqual({
      code: 1,
      output: expect.stringContaining('expected 3 to equal 2'),
    });
  });
});
