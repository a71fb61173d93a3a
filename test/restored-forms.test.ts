// A person types, follows a link and goes back, in a Chromium tab whose page has not finished loading.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { launchChromium } from './support/browser.js';
import { testedBuild } from './support/tested-build.mjs';

const source = `
  import { bind, html, mount, signal } from 'sconce';
  import 'sconce/elements/field';
  const [name, town] = [signal(''), signal('')];
  mount(
    html\`
      <input aria-label="Name" \${bind(name)}>
      <sconce-field label="Town" \${bind(town)}></sconce-field>
      <output>\${name} \${town}</output>
      <a href="/away">Away</a>
    \`,
    document.body,
  );`;

let browser;
let script;

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: root },
    bundle: true,
    write: false,
    conditions: [testedBuild],
    tsconfigRaw: {},
  });
  script = outputFiles[0].text;
  browser = await launchChromium();
});

afterAll(() => browser?.close());

it.each([
  ['a classic script', 'text/javascript'],
  ['a module', 'module'],
])('gives restored text to the signals of %s while an image is loading', async (_name, type) => {
  const server = createServer(({ url }, response) => {
    if (url === '/app.js') {
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
    } else if (url !== '/endless.png') {
      response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' });
      response.end(
        url === '/'
          ? `<!doctype html><body><script type="${type}" src="/app.js"></script><img src="/endless.png">`
          : 'Gone',
      );
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close().closeAllConnections();
  });

  await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: 'domcontentloaded' });
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByRole('textbox', { name: 'Town' }).pressSequentially('Lima');
  await page.evaluate(() => (window.isFirstVisit = true));
  await page.getByText('Away').click();
  await page.getByText('Gone').waitFor();
  await page.goBack({ waitUntil: 'domcontentloaded' });

  await expect.poll(() => page.getByLabel('Name').inputValue(), { timeout: 5000 }).toBe('Ada');
  await expect.poll(() => page.locator('output').textContent(), { timeout: 5000 }).toBe('Ada Lima');
  expect(await page.evaluate(() => [window.isFirstVisit, document.readyState])).toEqual([
    undefined,
    'interactive',
  ]);
});
