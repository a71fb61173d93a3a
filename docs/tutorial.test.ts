import {
  appendFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { readSamples } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';
import { npmCommand } from '../scripts/set-up/npm-command.mjs';
import { findChromium } from '../test/programs/find-browsers.mjs';
import { launchChromium } from '../test/support/browser.js';
import { edit, launch, launchServer, writeFiles } from '../test/support/command.js';
import { copyEmptyData } from '../test/support/databases.js';
import { projectFolder } from '../test/support/project-folder.js';
import { output, packSconce } from '../test/support/working-tree.js';

it('leads from a tarball to a tested package of an element', { timeout: 600_000 }, async () => {
  const markdown = readFileSync(join(root, 'docs/tutorial.md'), 'utf8');
  const blocks = [...markdown.matchAll(/^```ts\n([^]*?)^```$/gm)].map(([, code]) => code);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'sconce-tutorial-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  vi.stubEnv('CHROME_PATH', findChromium());
  vi.stubEnv('npm_config_prefer_offline', 'true');
  const npm = (cwd, ...args) => output(cwd, ...npmCommand(...args));
  const tarball = await packSconce(folder);
  // The page's `npx --package` does these two steps, but asks first, and npm may be set to refuse.
  writeFiles(folder, { 'package.json': '{}' });
  await npm(folder, 'install', '--no-audit', '--no-fund', tarball);
  await npm(folder, 'exec', '--', 'sconce', 'new', 'stars', '--template', 'library');

  const stars = join(folder, 'stars');
  writeFiles(stars, {
    'src/star-rating.ts': blocks.at(-2),
    'src/star-rating.test.ts': blocks.at(-1),
  });
  appendFileSync(join(stars, 'src/index.ts'), /Add the line `(.+?)`/.exec(markdown)[1]);
  expect(await npm(stars, 'test')).toContain('2 passed, 0 failed');

  await npm(stars, 'run', 'build');
  const built = [...markdown.matchAll(/^\| `(.+?)`/gm)].map(([, file]) => file);
  expect(built).toHaveLength(4);
  expect(built.filter((file) => !existsSync(join(stars, file)))).toEqual([]);
  expect(readFileSync(join(stars, 'dist/stars.min.js'), 'utf8')).toContain('star-rating');
});

it(
  'leads from a new project to a poll that is live in two windows',
  { timeout: 180_000 },
  async () => {
    const { files } = readSamples(root).find(({ page }) => page === 'docs/tutorial-live-data.md')
      .samples[0];
    const { folder, run } = projectFolder({});
    const app = join(folder, 'poll');
    await run('new', 'poll', '--no-install');
    symlinkSync(
      join(root, 'node_modules/valibot'),
      join(folder, 'node_modules/valibot'),
      'junction',
    );
    writeFiles(app, files);
    const check = async () =>
      (
        await run(
          'check',
          '--project',
          'poll/tsconfig.json',
          'poll/src/app.ts',
          'poll/src/poll-answer.ts',
        )
      ).output;
    edit(app, 'tsconfig.json', '["mocha"]', '[]');
    edit(app, 'src/app.ts', 'votes=', 'vote=');
    expect(await check()).toMatch(/Did you mean "votes"\?[^]*1 problem/);
    writeFiles(app, files);

    const bin = join(root, 'cli/bin.mjs');
    await copyEmptyData(join(app, '.sconce/data'));
    expect((await launch(app, [bin, 'build']).ended).code).toBe(0);
    const { url } = await launchServer(app, [bin, 'start', '--port', '0']);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const pages = [await browser.newPage(), await browser.newPage()];
    for (const page of pages) await Promise.all([page.waitForEvent('websocket'), page.goto(url)]);
    for (const page of pages) {
      await page.getByRole('textbox').fill('Candles');
      await page.keyboard.press('Enter');
      await page.getByRole('button', { name: 'Candles' }).click();
    }
    await pages[1].getByText('Already taken.').waitFor();
    for (const page of pages) await page.locator('output', { hasText: '2' }).waitFor();
    expect(await (await fetch(url)).text()).toContain('Candles');
  },
);
