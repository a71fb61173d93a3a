// A routed app on a real server, in Chromium: what goes to the browser, deploys, and page loads.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { createApp, serve } from 'sconce/server';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { launchChromium } from './support/browser.js';
import { writeFiles } from './support/command.js';
import { testedBuild } from './support/tested-build.mjs';

const sources = {
  'later.js': `
    import { html } from 'sconce';
    export default () => html\`<h1>Later</h1><p id="end" style="padding-bottom: 3000px; margin-top: 3000px">VERSION</p>\`;`,
  'app.js': `
    import { Component, define, html, resource, signal, view } from 'sconce';
    import { lazy, navigate, outlet, redirect, route } from 'sconce/router';
    const gap = html\`<div style="height: 3000px"></div>\`;
    define('x-article', class extends Component() {
      render() { return html\`\${gap}<h2 id="deep">Deep</h2><button>After</button>\${gap}\`; }
    });
    const Slow = view(() => {
      const data = resource(() => new Promise((resolve) => setTimeout(resolve, 0, true)));
      return () => data.get() && html\`<x-article></x-article>\`;
    });
    const links = ['/notes.txt', '/login.html', '/LICENSE', '/users/list.txt', '/users/jane.doe', '/nowhere', '/to/login.html', '/to/LICENSE', '/guarded', '/later', '/later#end', '/to/article#deep'];
    export const verdict = signal(true);
    const routes = [
      route('/', () => html\`<h1>Home</h1>\${gap}\${links.map((path) => html\`<a href=\${path}>\${path}</a> \`)}\${gap}\`),
      route('/users/:name', ({ params }) => html\`<h1>User \${params.name}</h1>\`),
      route('/to/:name', ({ params }) => redirect('/' + params.name)),
      route('/thanks', () => void setTimeout(() => navigate('/users/all.zip'))),
      route('/guarded', String, { guard: () => '/login.html' }),
      route('/asks/:name', () => 'Asked', { guard: () => verdict.get() }),
      route('/later', lazy(() => import('./later.js'))),
      route('/article', () => html\`<x-article></x-article>\`),
      route('/slow', () => Slow()),
    ];
    const error = (cause, retry) => html\`<h1>Failed</h1><button @click=\${retry}>Retry</button>\`;
    export const withoutNotFound = () => outlet(routes, { wait: true, error });
    export const withNotFound = () => outlet([...routes, route('*', () => html\`<h1>Not found</h1>\`, { status: 404 })], { wait: true, error });`,
  'main.js': `
    import { mount } from 'sconce';
    import { hydrate } from 'sconce/hydrate';
    import { navigate } from 'sconce/router';
    import * as views from './app.js';
    const { view, isServed } = document.documentElement.dataset;
    (isServed ? hydrate : mount)(views[view], document.body);
    Object.assign(globalThis, { navigate, verdict: views.verdict });`,
};
const PUBLIC = {
  'notes.txt': 'Notes',
  'login.html': '<h1>Login</h1>',
  LICENSE: 'License',
  'users/list.txt': 'List',
  'all.zip': 'PK',
  'users/all.zip': 'PK',
  'asks/all.zip': 'PK',
  'docs/index.html': '<h1>Docs</h1>',
};

mkdirSync(join(root, '.scratch'), { recursive: true });
const folder = mkdtempSync(join(root, '.scratch', 'routes-'));
const files = join(folder, 'public');
let browser, views;

/** Replaces all files, as a deploy does. Each version's lazy code has a name of its own. */
async function deploy(version) {
  writeFiles(folder, { ...sources, 'later.js': sources['later.js'].replace('VERSION', version) });
  rmSync(join(files, 'assets'), { recursive: true, force: true });
  writeFiles(files, PUBLIC);
  const options = { bundle: true, splitting: true, format: 'esm', tsconfigRaw: {} };
  await build({
    entryPoints: [join(folder, 'main.js')],
    outdir: join(files, 'assets'),
    conditions: [testedBuild],
    ...options,
  });
}

beforeAll(async () => {
  await deploy('first');
  views = await import(pathToFileURL(join(folder, 'app.js')).href);
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function open(path, { view = 'withNotFound', isServed = true } = {}) {
  const template = `<!doctype html><html data-view="${view}" ${isServed ? 'data-is-served="yes"' : ''}><script type="module" src="/assets/main.js"></script><body><!--app--></body></html>`;
  const app = createApp({ view: isServed ? views[view] : () => '', files, template });
  const server = await serve(app, { port: 0 });
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await server.close(0);
  });
  const loads = [];
  page.on(
    'request',
    (request) => request.isNavigationRequest() && loads.push(new URL(request.url()).pathname),
  );
  await page.goto(new URL(path, server.url).href);
  const click = (name) => page.getByRole('link', { name, exact: true }).click();
  const shows = (text) => page.getByText(text, { exact: true }).waitFor();
  const topOf = (selector) =>
    expect.poll(async () => Math.round((await page.locator(selector).boundingBox()).y) + 0);
  return { page, loads, click, shows, topOf };
}

describe.each(['withNotFound', 'withoutNotFound'])('an app %s', (view) => {
  it.each([
    ['/notes.txt', 'Notes', '/notes.txt'],
    ['/login.html', 'Login', '/login.html'],
    ['/users/list.txt', 'List', '/users/list.txt'],
    ['/to/login.html', 'Login', '/login.html'],
    ['/guarded', 'Login', '/login.html'],
  ])('shows the file behind a link to %s, and comes back', async (link, text, path) => {
    const { page, loads, click, shows } = await open('/', { view });
    await click(link);
    await shows(text);
    expect(loads).toEqual(['/', path]);
    await page.goBack();
    await shows('Home');
  });

  it.each(['/users/all.zip', '/to/all.zip', '/LICENSE'])(
    'stays on its page when %s is a download',
    async (path) => {
      const { page, shows } = await open('/', { view });
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.evaluate((to) => navigate(to), path),
      ]);
      await shows('Home');
      expect([new URL(download.url()).pathname, page.url()]).toEqual([
        path.replace('/to', ''),
        new URL('/', download.url()).href,
      ]);
      await page.goForward();
      expect(new URL(page.url()).pathname).toBe('/');
    },
  );

  it.each(['/LICENSE', '/to/LICENSE'])(
    'asks the server for a file without an extension at %s',
    async (link) => {
      const { page, click } = await open('/', { view });
      const answer = page.waitForResponse('**/LICENSE');
      await click(link);
      expect([(await answer).status(), (await answer).request().isNavigationRequest()]).toEqual([
        200,
        true,
      ]);
    },
  );

  it.each([
    ['/notes.txt', 'Notes'],
    ['/docs/', 'Docs'],
  ])('shows the file that navigate() is given, %s', async (path, text) => {
    const { page, shows } = await open('/', { view });
    await page.evaluate((to) => navigate(to), path);
    await shows(text);
  });
});

it('keeps an address that only looks like a file, and one that nobody has, in the page', async () => {
  const { page, loads, click, shows } = await open('/');
  for (const [act, text] of [
    [() => click('/users/jane.doe'), 'User jane.doe'],
    [() => page.evaluate(() => navigate('/nowhere')), 'Not found'],
  ]) {
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === 'HEAD'),
      act(),
    ]);
    await shows(text);
  }
  await page.evaluate(() => navigate('/'));
  await shows('Home');
  expect(loads).toEqual(['/']);
});

it('makes no loop of a page that starts a download by itself', async () => {
  const { page } = await open('/');
  await page.evaluate(() => navigate('/thanks'));
  // Only the last resort, a load in place, leaves this address.
  await expect.poll(() => page.url(), { timeout: 10_000 }).toMatch(/all\.zip\?&$/);
});

// Going back and loading a page both take time. These tests hold them up, to fix the order of events.
describe('while the router goes back for a download', () => {
  it.each([
    [
      "the server's answer",
      '/to/all.zip',
      '/all.zip',
      () => {
        const [send, back] = [fetch, history.back.bind(history)];
        let answer;
        globalThis.fetch = (...request) => (answer = send(...request));
        history.back = () => answer.then(() => setTimeout(back));
      },
    ],
    [
      "a guard's redirect",
      '/asks/all.zip',
      '/asks/all.zip',
      () => {
        const back = history.back.bind(history);
        history.back = () => {
          verdict.set('/users/jane');
          setTimeout(back);
        };
      },
    ],
  ])('%s starts nothing more', async (_, path, file, holdBack) => {
    const { page, loads, shows } = await open('/');
    await page.evaluate(holdBack);
    await Promise.all([page.waitForEvent('download'), page.evaluate((to) => navigate(to), path)]);
    await shows('Home');
    expect([loads, page.url()]).toEqual([['/', file], new URL('/', page.url()).href]);
    await page.goForward();
    expect(new URL(page.url()).pathname).toBe('/');
  });

  it('a new navigation takes the place of the download', async () => {
    const { page, loads, shows } = await open('/');
    await page.evaluate(() => {
      history.back = () => setTimeout(navigate, 0, '/users/jane');
      navigate('/to/all.zip');
    });
    await shows('User jane');
    await page.goBack();
    await shows('Home');
    await page.evaluate(() => navigate('/notes.txt'));
    await shows('Notes');
    expect(loads).toEqual(['/', '/notes.txt']);
  });
});

describe.each([
  ['a file that a route matches too', '/users/list.txt', '**/users/list.txt'],
  ['a route whose code is gone', '/later', '**/later-*.js'],
])('a late answer about %s', (_, path, request) => {
  it.each([
    ['a link', () => document.querySelector('[href="/login.html"]').click()],
    ['location.assign()', () => location.assign('/login.html')],
    ['navigate()', () => navigate('/login.html')],
    ['navigate(), with no beforeunload event as on iOS', () => navigate('/login.html')],
  ])('does not call back a visitor who has left by %s', async (way, leave) => {
    const { page, loads, shows } = await open('/');
    await page.evaluate((isSilent) => {
      document.body.insertAdjacentHTML('beforeend', '<a href="/login.html">Leave</a>');
      addEventListener('beforeunload', (event) => isSilent && event.stopImmediatePropagation());
    }, way.endsWith('iOS'));
    const hold = (address) => new Promise((resolve) => page.route(address, resolve));
    const [question, departure] = [hold(request), hold('**/login.html')];
    await page.evaluate((to) => navigate(to), path);
    await question;
    await page.evaluate(() => {
      const handled = () => setTimeout(() => setTimeout(() => console.log('handled')));
      new PerformanceObserver(handled).observe({ type: 'resource' });
    });
    await page.evaluate(leave);
    await departure;
    const answer = path === '/later' ? { status: 404 } : { contentType: 'text/plain' };
    await Promise.all([
      page.waitForEvent('console', (message) => message.text() === 'handled'),
      (await question).fulfill(answer),
    ]);
    expect(page.url()).toBe(new URL(path, page.url()).href);
    await (await departure).continue();
    await shows('Login');
    expect(loads).toEqual(['/', '/login.html']);
  });
});

it('loads nothing for a late answer once other code has changed the address', async () => {
  const { page, loads, shows } = await open('/');
  await page.evaluate(async () => {
    const send = fetch;
    let answer;
    globalThis.fetch = (...request) => (answer = send(...request));
    navigate('/users/list.txt');
    history.pushState(null, '', '/elsewhere');
    await answer;
    await new Promise((resolve) => setTimeout(resolve));
  });
  expect(page.url()).toMatch(/\/elsewhere$/);
  await page.evaluate(() => navigate('/notes.txt'));
  await shows('Notes');
  expect(loads).toEqual(['/', '/notes.txt']);
});

it('takes a fragment along a redirect, after a click as after a load', async () => {
  const { page, click, topOf } = await open('/');
  for (const act of [
    () => click('/to/article#deep'),
    () => page.goto(new URL('/to/article#deep', page.url()).href),
  ]) {
    await act();
    await topOf('#deep').toBe(0);
    expect(page.url()).toMatch(/\d\/article#deep$/);
  }
});

describe('after a deploy', () => {
  beforeEach(() => deploy('first'));

  it.each([
    ['/later', 'h1', 21],
    ['/later#end', '#end', 0],
  ])(
    'a link to %s loads the page once, and ends where a load would',
    async (link, selector, top) => {
      const { page, loads, click, shows, topOf } = await open('/', { isServed: false });
      await deploy('second');
      await click(link);
      await shows('second');
      await topOf(selector).toBe(top);
      expect(loads).toEqual(['/', '/later']);
      await page.goBack();
      await shows('Home');
    },
  );

  it('code that stays missing gives the error page after one load, and a retry loads it again', async () => {
    const { page, loads, click, shows } = await open('/', { isServed: false });
    await page.route('**/later-*.js', (route) =>
      route.fulfill({ contentType: 'text/html', body: '<p>' }),
    );
    await click('/later');
    await shows('Failed');
    const firstError = await page.locator('h1').elementHandle();
    await page.evaluate(() => navigate('?again'));
    await firstError.waitForElementState('hidden');
    await shows('Failed');
    expect(loads).toEqual(['/', '/later']);
    await page.unrouteAll();
    await page.getByText('Retry').click();
    await shows('first');
  });

  it('a server that redirects the load makes no loop', async () => {
    const { page, loads, shows } = await open('/', { isServed: false });
    await page.route('**/later-*.js', (route) => route.abort());
    await page.route('**/later', (route) =>
      route.fulfill({ status: 302, headers: { location: '/to/later' } }),
    );
    await page.evaluate(() => navigate('/later'));
    await shows('Failed');
    expect(loads).toEqual(['/', '/later', '/to/later']);
  });

  it('a visitor who is offline keeps the app', async () => {
    const { page, loads, click, shows } = await open('/');
    await page.context().setOffline(true);
    await click('/later');
    await shows('Failed');
    expect(loads).toEqual(['/']);
  });
});

describe.each([true, false])('a page load, with isServed: %s', (isServed) => {
  it.each(['/article', '/slow'])(
    'reaches an id in a shadow root of %s, and so does a reload',
    async (path) => {
      const { page, topOf } = await open(`${path}#deep`, { isServed });
      await topOf('#deep').toBe(0);
      await page.keyboard.press('Tab');
      expect(await page.locator('button').evaluate((button) => button.matches(':focus'))).toBe(
        true,
      );
      await page.reload();
      await topOf('#deep').toBe(0);
    },
  );

  it('keeps the place that the visitor had scrolled to over a reload', async () => {
    const { page, topOf } = await open('/slow#deep', { isServed });
    await topOf('#deep').toBe(0);
    await page.evaluate(() => scrollBy(0, 700));
    await page.reload();
    await topOf('#deep').toBe(-700);
  });
});
