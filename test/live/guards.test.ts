// Guards and error pages that read watches, in Chromium.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { writeFiles } from '../support/command.js';
import { copyEmptyData } from '../support/databases.js';
import { createProject, openPage } from '../support/live-project.js';

const files = {
  'src/gate.server.ts': `import { mutation, query } from 'sconce/data';
    import * as v from 'valibot';
    let isOpen = false;
    export const open = mutation({ access: 'public', run: () => void (isOpen = true) });
    export const gate = query({ access: 'public', run: () => isOpen });
    export const service = query({ access: 'public', run() { if (!isOpen) throw new Error('Down'); return 'Up'; } });
    export const secret = query({ access: ({ user }) => Boolean(user), run: () => 'Secret' });
    // Slower than the secret, so that its refusal comes first.
    export const me = query({ access: 'public', run: (_, { user }) => new Promise((resolve) => setTimeout(resolve, 100, user)) });
    export const become = mutation({ access: 'public', input: v.string(), run: (name, { headers }) => headers.append('set-cookie', \`name=\${name}; Path=/\`) });`,
  'src/app.ts': `import { html, view } from 'sconce';
    import { connection, watch } from 'sconce/live';
    import { navigate, outlet, route } from 'sconce/router';
    import { become, gate, me, open, secret, service } from './gate.server.js';
    const [user, isOpen, shown] = [watch(me), watch(gate), []];
    const heading = (text) => (shown.push(text), html\`<h1>\${text}</h1>\`);
    const Watching = view((query) => html\`<h1>\${watch(query)}</h1>\`);
    const guard = () => user.get() !== undefined || '/refused';
    const secretRoute = route('/secret', () => Watching(secret), { guard });
    const routes = [
      route('/', () => heading('Home')),
      route('/refused', () => heading('Refused')),
      route('/private', () => heading('Private'), { guard }),
      route('/gated', () => heading('Gated'), { guard: () => isOpen.get() || '/refused' }),
      route('/service', () => Watching(service)),
      route('/nested/*', () => outlet([secretRoute])),
      secretRoute,
    ];
    const error = (_, retry) => html\`\${heading('Failed')}<button @click=\${retry}>Retry</button>\`;
    globalThis.app = { become, navigate, open, shown };
    export default () => html\`<p id="connection">\${connection}</p>\${outlet(routes, { wait: true, error })}\`;`,
};

const project = createProject();
let browser;
beforeAll(async () => {
  browser = await launchChromium();
  writeFiles(project.folder, files);
  expect((await project.run(['build'])).output).toContain('The build is in dist/');
}, 90_000);
afterAll(async () => {
  await browser?.close();
  project.remove();
});

/** While `network.isHeld`, the server's messages are lost. That ends when a watch stops. */
async function visit() {
  const data = mkdtempSync(join(project.folder, '.sconce/data-'));
  await copyEmptyData(data);
  const { url } = await project.serve('start', { SCONCE_DATA: data });
  const network = { isHeld: false };
  const page = await openPage(browser, url, (early) =>
    early.routeWebSocket(/./, (socket) => {
      const server = socket.connectToServer();
      server.onMessage((message) => network.isHeld || socket.send(message));
      socket.onMessage((message) => {
        server.send(message);
        if (JSON.parse(message)[0] === 'stop') {
          network.isHeld = false;
          network.onStop?.();
        }
      });
    }),
  );
  const shows = (name) => page.getByRole('heading', { name }).waitFor();
  const go = (path, name) => page.evaluate((to) => app.navigate(to), path).then(() => shows(name));
  const nextStop = () => new Promise((resolve) => (network.onStop = resolve));
  const shown = () => page.evaluate(() => app.shown.splice(0));
  return { page, network, shows, go, nextStop, shown };
}

describe('a guard that reads a watch', { timeout: 60_000 }, () => {
  it('does not act on the result in the cache', async () => {
    const { page, go, nextStop } = await visit();
    await Promise.all([nextStop(), go('/gated', 'Refused')]);
    await page.evaluate(() => app.open());
    await go('/gated', 'Gated');
    expect(page.url()).toMatch(/gated$/);
  });

  it('does not judge the last user, if the watch stopped before it heard of the next', async () => {
    const { page, network, go, nextStop, shown } = await visit();
    await page.evaluate(() => app.become('Ada'));
    await go('/private', 'Private');
    await go('/', 'Home');
    network.isHeld = true;
    await Promise.all([nextStop(), page.evaluate(() => void app.become(''))]);
    await shown();
    await go('/private', 'Refused');
    expect(await shown()).toEqual(['Refused']);
  });

  it.each(['/secret', '/nested/secret'])(
    'sends a user who signs out on from %s, with no error page for the refused data',
    async (path) => {
      const { page, go, shows, shown } = await visit();
      await page.evaluate(() => app.become('Ada'));
      await go(path, 'Secret');
      await page.evaluate(() => app.become(''));
      await shows('Refused');
      expect(await shown()).toEqual(['Home', 'Refused']);
    },
  );
});

it("retries a page's own watch at once", { timeout: 60_000 }, async () => {
  const { page, go, shows, shown } = await visit();
  await go('/service', 'Failed');
  await page.evaluate(() => app.open());
  await page.getByText('Retry').click();
  await shows('Up');
  expect(await shown()).toEqual(['Home', 'Failed']);
});
