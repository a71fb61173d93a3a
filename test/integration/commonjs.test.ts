import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { launchServer, writeFiles } from '../support/command.js';
import { appFiles, PACKAGES } from './support/commonjs-packages.js';
import { commandIn, installProject, npm, offline, run, SLOW } from './support/project.js';
import { tarballs } from './support/work-folder.js';

let folder: string;
let browser;
const tarballOf = (name: string) => `file:${join(folder, `${name}.tgz`)}`;

beforeAll(async () => {
  [folder, browser] = await Promise.all([installProject('commonjs'), launchChromium()]);
  for (const [name, filesOf] of Object.entries(PACKAGES)) {
    writeFiles(join(folder, name), filesOf(tarballOf));
  }
  await npm(folder, 'pack', ...Object.keys(PACKAGES).map((name) => `./${name}`));
}, SLOW);
afterAll(() => browser?.close());

const LAYOUTS = {
  'installed by npm': { hasOwnShout: false },
  'installed by npm, under an app that has another version': { hasOwnShout: true },
  'installed by pnpm': { hasOwnShout: false, isPnpm: true },
  'linked, with packages of its own': { hasOwnShout: true, isLinked: true },
};

async function install(app: string, { hasOwnShout, isPnpm = false, isLinked = false }) {
  const kit = join(folder, 'lamp-kit-1.0.0');
  const dependencies = {
    sconce: `file:${tarballs.sconce}`,
    'lamp-kit': isLinked ? `file:${kit}` : tarballOf('lamp-kit-1.0.0'),
    ...(hasOwnShout && { shout: tarballOf('shout-2.0.0') }),
  };
  const manifest = JSON.stringify({ type: 'module', dependencies });
  writeFiles(app, { 'package.json': manifest, ...appFiles(hasOwnShout) });
  if (isLinked) {
    await npm(kit, 'install', '--ignore-scripts', '--save-dev', tarballs.sconce);
  }
  const store = `--store-dir=${join(folder, 'node_modules/.store')}`;
  await (isPnpm
    ? run(app, [commandIn(folder, 'pnpm'), 'install', '--ignore-scripts', store])
    : npm(app, 'install', '--ignore-scripts'));
}

/** Checks the server's HTML, and then the page: it must react, load once, and log nothing. */
async function expectWorking(url: string) {
  const served = await (await fetch(url)).text();
  for (const text of ['one Sconce, APP2, KIT1', 'OFF1 OFF1 OFF1 off', 'served served']) {
    expect(served).toContain(text);
  }
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => {
    if (/error|warn/.test(line.type()) && !line.text().startsWith('Lit is in dev mode')) {
      problems.push(line.text());
    }
  });
  let loads = 0;
  page.on('request', (request) => (loads += Number(request.isNavigationRequest())));
  await page.goto(url);
  expect(problems).toEqual([]);
  await page.getByText('OFF1 OFF1 OFF1 off').click();
  await page.getByText('ON1 ON1 ON1 on').waitFor();
  await page.getByText('Load').click();
  await page.getByText('clicked clicked').waitFor();
  expect(await page.textContent('p')).toBe('one Sconce, APP2, KIT1');
  expect({ problems, loads }).toEqual({ problems: [], loads: 1 });
}

describe.each(Object.entries(LAYOUTS))(
  'an element package with CommonJS dependencies, %s',
  { timeout: SLOW },
  (_name, layout) => {
    let app: string;
    const sconce = (...args: string[]) => [join(app, 'node_modules/sconce/cli/bin.mjs'), ...args];
    const serve = async (command: string) =>
      (await launchServer(app, sconce(command, '--port', '0'), offline)).url;

    beforeAll(() => install((app = fs.mkdtempSync(join(folder, 'app-'))), layout), SLOW);

    it('works in sconce dev', async () => {
      await expectWorking(await serve('dev'));
    });

    it('works in sconce build and start', async () => {
      await run(app, sconce('build'));
      await expectWorking(await serve('start'));
    });
  },
);
