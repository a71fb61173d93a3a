// A person types, follows a link and goes back to a page that Chromium has not cached.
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

beforeAll(async () => {
  browser = await launchChromium();
});

afterAll(() => browser?.close());

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    write: false,
    conditions: [testedBuild],
    tsconfigRaw: {},
  });
  return outputFiles[0].text;
}

/** Opens a page with `body`, which is never cached. It has `script` as /app.js. */
async function open(script, body) {
  const server = createServer(({ url }, response) => {
    if (url === '/app.js') {
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
    } else if (url !== '/endless.png') {
      response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' });
      response.end(url === '/' ? `<!doctype html><body>${body}` : 'Gone');
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close().closeAllConnections();
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: 'domcontentloaded' });
  return page;
}

async function leaveAndReturn(page) {
  await page.evaluate(() => (window.isFirstVisit = true));
  await page.getByText('Away').click();
  await page.getByText('Gone').waitFor();
  await page.goBack({ waitUntil: 'domcontentloaded' });
}

it.each([
  ['a classic script', 'text/javascript'],
  ['a module', 'module'],
])('gives restored text to the signals of %s while an image is loading', async (_name, type) => {
  const page = await open(
    await bundle(source),
    `<script type="${type}" src="/app.js"></script><img src="/endless.png">`,
  );
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByRole('textbox', { name: 'Town' }).pressSequentially('Lima');
  await leaveAndReturn(page);

  await expect.poll(() => page.getByLabel('Name').inputValue(), { timeout: 5000 }).toBe('Ada');
  await expect.poll(() => page.locator('output').textContent(), { timeout: 5000 }).toBe('Ada Lima');
  expect(await page.evaluate(() => [window.isFirstVisit, document.readyState])).toEqual([
    undefined,
    'interactive',
  ]);
});

it('makes a one-way binding and its control agree', async () => {
  const oneWay = await bundle(`
    import { computed, html, mount, signal } from 'sconce';
    // No option has the town yet.
    const [name, agrees, size, town] = [signal(''), signal(false), signal('S'), signal('Lima')];
    const choice = (value) => html\`
      <input type="radio" name="size" aria-label=\${value} .checked=\${computed(() => size.get() === value)} @input=\${() => size.set(value)}>\`;
    mount(
      html\`
        <input aria-label="Name" .value=\${name} @input=\${(event) => name.set(event.target.value)}>
        <input aria-label="Agree" type="checkbox" .checked=\${agrees} @change=\${(event) => agrees.set(event.target.checked)}>
        <input aria-label="Note" .value=\${'first'}>
        <select .value=\${town} @input=\${(event) => town.set(event.target.value)}></select>
        \${choice('L')}\${choice('S')}
        <output>\${name} \${agrees} \${size} \${town}</output>
        <a href="/away">Away</a>
      \`,
      document.body,
    );`);
  const page = await open(oneWay, '<script src="/app.js"></script>');
  await page.getByLabel('Name').pressSequentially('Ada');
  await page.getByLabel('Agree').check();
  await page.getByLabel('Note').fill('typed');
  await page.getByLabel('L', { exact: true }).check();
  await leaveAndReturn(page);
  await page.waitForLoadState();

  // A listener for `change` hears nothing, so there the signal wins.
  await expect.poll(() => page.locator('output').textContent()).toBe('Ada false L Lima');
  const shown = await page
    .locator('input')
    .evaluateAll((inputs) =>
      inputs.map((input) => (input.type === 'text' ? input.value : input.checked)),
    );
  expect(shown).toEqual(['Ada', false, 'typed', true, false]);
});
