// A routed app on a real server, in Chromium. Importing this file builds the app before the tests run.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { createBackend } from 'sconce/data';
import { createApp, endpoint, serve } from 'sconce/server';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from './browser.js';
import { writeFiles } from './command.js';
import { testedBuild } from './tested-build.mjs';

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
      route('/away', ({ query }) => redirect(query.get('to'))),
      route('/private/:name', () => 'Private', { guard: ({ params }) => verdict.get() === true || verdict.get() + '?next=' + params.name }),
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
    import { navigate, navigating } from 'sconce/router';
    import * as views from './app.js';
    const { view, isServed } = document.documentElement.dataset;
    (isServed ? hydrate : mount)(views[view], document.body);
    Object.assign(globalThis, { navigate, navigating, verdict: views.verdict });`,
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

const api = {
  download: endpoint('GET /export', {
    access: 'public',
    run: () => new Response('PK', { headers: { 'content-disposition': 'attachment' } }),
  }),
};

mkdirSync(join(root, '.scratch'), { recursive: true });
const folder = mkdtempSync(join(root, '.scratch', 'routes-'));
const files = join(folder, 'public');
let browser, views;

/** Replaces all files, as a deploy does. Each version's lazy code has a name of its own. */
export async function deploy(version) {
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

export async function open(path, { view = 'withNotFound', isServed = true } = {}) {
  const template = `<!doctype html><html data-view="${view}" ${isServed ? 'data-is-served="yes"' : ''}><script type="module" src="/assets/main.js"></script><body><!--app--></body></html>`;
  const backend = createBackend({ modules: { api } });
  const app = createApp({ view: isServed ? views[view] : () => '', files, template, backend });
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
