// Pages from a real server, in Chromium: the order of scripts, streaming, and a strict policy.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { createApp, serve } from 'sconce/server';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { deferred } from './support/async.js';
import { launchChromium } from './support/browser.js';
import { testedBuild } from './support/tested-build.mjs';

const sources = {
  'components.js': `
    import { bind, Component, css, define, html, resource, signal, styles, suspense } from 'sconce';
    export const gate = { promise: undefined };
    define('x-greeting', class extends Component({ styles: [css\`b { order: 1 }\`, css\`b { opacity: 0.5 } /*${' '.repeat(2000)}*/\`] }) {
      name = signal('');
      word = resource(() => gate.promise ?? 'loaded again', { key: 'word' });
      render() {
        const text = () => html\`<b \${styles({ zIndex: 2 })}>\${this.word} \${this.name}</b>\`;
        return html\`<input \${bind(this.name)}>\${suspense(text, html\`<i>wait</i>\`)}\`;
      }
    });
    export default () => html\`<x-greeting></x-greeting>\`;`,
  'hydrator.js': "import 'sconce/hydrate';",
};

mkdirSync(join(root, '.scratch'), { recursive: true });
const folder = mkdtempSync(join(root, '.scratch', 'pages-'));
let browser;
let components;

beforeAll(async () => {
  const entryPoints = Object.entries(sources).map(
    ([name, text]) => (writeFileSync(join(folder, name), text), join(folder, name)),
  );
  const options = { bundle: true, splitting: true, format: 'esm', tsconfigRaw: {} };
  await build({
    entryPoints,
    outdir: join(folder, 'public'),
    conditions: [testedBuild],
    ...options,
  });
  components = await import(pathToFileURL(entryPoints[0]).href);
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

it.each([
  ['components first', ['components', 'hydrator'], ''],
  ['the hydrator first', ['hydrator', 'components'], ''],
  ['scripts that run while the page still streams', ['components', 'hydrator'], 'async'],
])('streams out of order under a nonce, and hydrates with %s', async (_name, scripts, mode) => {
  const word = deferred();
  components.gate.promise = word.promise;
  const app = createApp({
    view: components.default,
    files: join(folder, 'public'),
    order: 'out-of-order',
    template: `<!doctype html>${scripts.map((name) => `<script type="module" ${mode} src="/${name}.js"></script>`).join('')}<body><!--app-->`,
    contentSecurityPolicy: (nonce) =>
      `default-src 'none'; script-src 'nonce-${nonce}' 'strict-dynamic'; style-src 'nonce-${nonce}'; style-src-attr 'unsafe-inline'`,
  });
  const server = await serve(app, { port: 0 });
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await server.close(0);
  });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => message.text().startsWith('Lit is in dev mode') || problems.push(message.text()),
  );

  await page.goto(server.url, { waitUntil: 'commit' });
  await page.getByText('wait').waitFor();
  if (mode === 'async') await page.evaluate(() => customElements.whenDefined('x-greeting'));
  await page.locator('input').pressSequentially('Ad');
  word.resolve('Hello');
  await page.getByText('Hello Ad').waitFor();
  await page.keyboard.type('a');
  const style = await page
    .getByText('Hello Ada')
    .evaluate((node) => ['order', 'opacity', 'zIndex'].map((name) => getComputedStyle(node)[name]));
  expect([style, problems]).toEqual([['1', '0.5', '2'], []]);
});
