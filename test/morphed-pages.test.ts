// The manual's recipes for Turbo and htmx, with those libraries, a real server and Chromium.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { html } from 'sconce';
import { renderToString } from 'sconce/server';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import './fixtures/morphing/app.js';
import { launchChromium } from './support/browser.js';
import { testedBuild } from './support/tested-build.mjs';

const read = (path) => readFileSync(join(root, path), 'utf8');
const scripts = {
  '/turbo.js': read('node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js'),
  '/htmx-2.js': read('node_modules/htmx.org/dist/htmx.js'),
  '/htmx-4.js': read('node_modules/htmx4/dist/htmx.js'),
  '/idiomorph-ext.js': read('node_modules/idiomorph/dist/idiomorph-ext.js'),
};

const content = (version) => `
  <h1>Version ${version}</h1>
  <sconce-tabs id="tabs">
    <sconce-tab id="tab-a" name="a">A</sconce-tab>
    <sconce-tab-panel id="panel-a" name="a">First ${version}</sconce-tab-panel>
    <sconce-tab name="b">B</sconce-tab>
    <sconce-tab-panel id="panel-b" name="b">Second ${version}</sconce-tab-panel>
  </sconce-tabs>
  <note-box id="note"><i>Note ${version}</i></note-box>
  <sconce-dialog id="dialog" label="Dialog">Dialog ${version}</sconce-dialog>`;

let browser;

beforeAll(async () => {
  const { outputFiles } = await build({
    entryPoints: [join(root, 'test/fixtures/morphing/app.js')],
    bundle: true,
    write: false,
    conditions: [testedBuild],
    tsconfigRaw: {},
  });
  scripts['/app.js'] = outputFiles[0].text;
  browser = await launchChromium();
});

afterAll(() => browser?.close());

async function open(library, render = async (markup) => markup) {
  const shell = read(`test/fixtures/morphing/${library}.html`);
  let version = 0;
  const pages = {
    '/': async () => shell.replace('<!--content-->', await render(content(++version))),
    '/part': async () => (await pages['/']()).match(/<main.*?>([^]*)<\/main>/)[1],
    '/away': () => shell.replace(/<main[^]*<\/main>/, '<h1>Elsewhere</h1>'),
  };
  const server = createServer(async ({ url }, response) => {
    response.writeHead(200, { 'content-type': url in scripts ? 'text/javascript' : 'text/html' });
    response.end(scripts[url] ?? (await pages[url]?.()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => /\[[a-z-]+]$/.test(message.text()) && problems.push(message.text()),
  );
  onTestFinished(async () => {
    await page.close();
    server.close().closeAllConnections();
    expect(problems).toEqual([]);
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

const panelsIn = (page) => page.getByRole('tabpanel').allTextContents();
const noteIn = (page) =>
  page.locator('#note').evaluate((note) => [note.textContent, note.className]);

async function refresh(page, version) {
  // Not a real click, which would take the focus, and which an open dialog would block.
  await page.locator('#refresh').dispatchEvent('click');
  await page.getByText(`Version ${version}`).waitFor();
}

it.each(['turbo', 'htmx-2', 'htmx-4'])(
  'a morph by %s keeps the state of components',
  async (library) => {
    const page = await open(library);
    await page.getByRole('tab', { name: 'B' }).click();
    await page.locator('#note button').click();
    await page.locator('#draft input').fill('typed');
    await refresh(page, 2);

    expect(await panelsIn(page)).toEqual(['Second 2']);
    expect(await noteIn(page)).toEqual(['Note 2Pinned: true', 'pinned']);
    expect(await page.locator('#draft input:focus').inputValue()).toBe('typed');
    await page.locator('#note button').click();
    expect(await noteIn(page)).toEqual(['Note 2Pinned: false', '']);
    await page.getByRole('tab', { name: 'B' }).press('ArrowLeft');
    expect(await page.getByRole('tabpanel', { name: 'A' }).textContent()).toBe('First 2');
  },
);

it('a listener keeps a dialog open through a morph by Turbo', async () => {
  const page = await open('turbo');
  await page.locator('#dialog').evaluate((dialog) => (dialog.open = true));
  await refresh(page, 2);
  expect(await page.getByText('Dialog 2').isVisible()).toBe(true);
});

it.each(['turbo', 'htmx-2'])(
  'going back with %s shows each component once, and working',
  async (library) => {
    const page = await open(library);
    await page.getByRole('tab', { name: 'B' }).click();
    await page.locator('#note button').click();
    await page.getByText('Away').click();
    await page.getByText('Elsewhere').waitFor();
    await page.goBack();
    await page.getByText('Version 1').waitFor();

    expect(await panelsIn(page)).toEqual(['First 1']);
    expect(await noteIn(page)).toEqual(['Note 1Pinned: false', '']);
    await page.getByRole('tab', { name: 'B' }).click();
    expect(await panelsIn(page)).toEqual(['Second 1']);
  },
);

it.each(['htmx-2', 'htmx-4'])(
  "a plain swap by %s gives a new component, without the old one's classes",
  async (library) => {
    const page = await open(library);
    await page.locator('#note button').click();
    await page.getByText('Swap').click();
    await page.getByText('Version 2').waitFor();
    expect(await noteIn(page)).toEqual(['Note 2Pinned: false', '']);
  },
);

it.each(['turbo', 'htmx-2', 'htmx-4'])(
  'a morph by %s to the HTML of a Sconce server shows each component once, and working',
  async (library) => {
    const page = await open(library, (markup) =>
      renderToString(html(Object.assign([markup], { raw: [] }))),
    );
    await page.getByRole('tab', { name: 'B' }).click();
    await page.locator('#note button').click();
    await refresh(page, 2);

    expect(await panelsIn(page)).toEqual(['Second 2']);
    expect(await noteIn(page)).toEqual(['Note 2Pinned: true', 'pinned']);
    await page.locator('#note button').click();
    expect(await noteIn(page)).toEqual(['Note 2Pinned: false', '']);
  },
);
