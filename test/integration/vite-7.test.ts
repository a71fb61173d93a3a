import * as fs from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from '../support/browser.js';
import { edit, launchServer, writeFiles } from '../support/command.js';
import { copyEmptyData } from '../support/databases.js';
import { commandIn, installProject, run, SLOW } from './support/project.js';
import { visit } from './support/static-site.js';

const env = { DATABASE_URL: '', SCONCE_DATA: '' };
let folder: string;
let browser: Browser;

// The project has lit-html 2 as well, which Sconce must not be given.
beforeAll(async () => {
  folder = await installProject('vite-7');
  fs.cpSync(join(root, 'test/live/app'), folder, { recursive: true });
  fs.cpSync(join(root, 'cli/templates/click-counter'), folder, { recursive: true });
  edit(
    folder,
    'src/app.ts',
    'const page = () =>\n  html`',
    "import './click-counter.js';\nconst page = () => html`<click-counter></click-counter>",
  );
  fs.appendFileSync(
    join(folder, 'src/data/notes.server.ts'),
    'export type Body = { body: string };',
  );
  await copyEmptyData(join(folder, '.sconce/data'));
  browser = await launchChromium();
}, SLOW);

afterAll(() => browser?.close());

async function expectAppToWork(command: string, note: string) {
  const { url } = await launchServer(
    folder,
    [commandIn(folder, 'sconce'), command, '--port', '0'],
    env,
  );
  const visitor = await visit(browser, url);
  const { page, problems, shows } = visitor;
  await shows('open');
  await page.fill('input', note);
  await page.getByText('Add').click();
  await page.locator('li', { hasText: note }).waitFor();
  await page.getByText('Count').click();
  await shows('Count: 1');
  expect(problems).toEqual([]);
  expect(await (await fetch(`${url}_sconce/stubs/data/notes.js`)).text()).toContain(
    '"data/notes/add"',
  );
  return visitor;
}

it(
  'develops an app with live data on Vite 7, and takes an edit without a reload',
  { timeout: 120_000 },
  async () => {
    const { shows } = await expectAppToWork('dev', 'One');
    edit(folder, 'src/click-counter.ts', '${this.$.label}:', 'Edited:');
    await shows('Edited: 1');
    edit(folder, 'src/click-counter.ts', 'Edited:', '${this.$.label}:');
  },
);

it('builds it, and keeps the server files from the browser', { timeout: 120_000 }, async () => {
  await run(folder, [commandIn(folder, 'sconce'), 'build'], env);
  await expectAppToWork('start', 'Two');
  const assets = join(folder, 'dist/client/assets');
  const code = fs.readdirSync(assets).map((name) => fs.readFileSync(join(assets, name), 'utf8'));
  expect(code.join()).not.toContain('kept-on-the-server');
});

it('says what to type if a project gives the plugin to Vite 5', { timeout: 60_000 }, async () => {
  const project = join(folder, 'old');
  writeFiles(project, {
    'pnpm-lock.yaml': '',
    'vite.config.mjs':
      "import { sconce } from 'sconce/vite'; export default { plugins: [sconce()] };",
  });
  fs.mkdirSync(join(project, 'node_modules'));
  fs.symlinkSync(
    join(folder, 'node_modules/vite-5'),
    join(project, 'node_modules/vite'),
    'junction',
  );
  await expect(run(project, ['node_modules/vite/bin/vite.js', 'build'])).rejects.toThrow(
    /sconce\/vite needs Vite 7 or 8, but found 5\.\S+\. Install it with: pnpm add --save-dev vite@8/,
  );
});
