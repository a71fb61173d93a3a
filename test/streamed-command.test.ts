// The command's own entry script has to run while its page is still streaming.
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { deferred } from './support/async.js';
import { launchChromium } from './support/browser.js';
import { launchServer } from './support/command.js';
import { projectFolder } from './support/project-folder.js';

const appOf = (order, api) => ({
  'index.html':
    '<!doctype html><html><head><title>App</title></head><body><!--app--><footer>End</footer></body></html>',
  'src/options.server.ts': `export default { order: '${order}', timeout: 120_000 };`,
  'src/app.ts': `
    import { Component, define, html, prop, resource, suspense } from 'sconce';
    define('x-count', class extends Component({ props: { count: prop.number({ default: 0 }) } }) {
      render() {
        return html\`<button @click=\${() => this.count++}>Count \${this.$.count}</button>\`;
      }
    });
    const slow = resource(async () => (await fetch('${api}')).text(), { key: 'slow' });
    export default () => html\`<x-count></x-count><p>\${suspense(() => slow, 'Waiting')}</p>\`;`,
});

it.each([
  ['dev', 'in-order'],
  ['dev', 'out-of-order'],
  ['start', 'in-order'],
  ['start', 'out-of-order'],
])(
  'sconce %s gives a page that is live while it streams %s',
  { timeout: 240_000 },
  async (command, order) => {
    const gate = deferred();
    let loads = 0;
    const api = createServer((_request, response) => {
      loads++;
      void gate.promise.then(() => response.end('Arrived'));
    });
    await once(api.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void api.close().closeAllConnections());
    const { folder, run } = projectFolder(appOf(order, `http://127.0.0.1:${api.address().port}/`));
    symlinkSync(join(root, 'node_modules/vite'), join(folder, 'node_modules/vite'), 'junction');
    if (command === 'start') expect(await run('build')).toMatchObject({ code: 0 });
    const { url } = await launchServer(folder, [join(root, 'cli/bin.mjs'), command, '--port', '0']);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);

    await page.goto(url, { waitUntil: 'commit' });
    await page.getByText('Count 0').click();
    await page.getByText('Count 1').waitFor();
    expect(await page.evaluate(() => document.readyState)).toBe('loading');
    gate.resolve();
    await page.waitForLoadState();
    await page.getByText('Count 1').click();
    await page.getByText('Count 2').waitFor();
    expect([await page.textContent('p'), await page.textContent('footer'), loads]).toEqual([
      'Arrived',
      'End',
      1,
    ]);
  },
);
