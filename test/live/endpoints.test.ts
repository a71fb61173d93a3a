// An app with endpoints and no database: in development, built for a server, and built as files.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { appProject, openPage } from '../support/app-project.js';
import { launchChromium } from '../support/browser.js';
import { edit, launchServer, writeFiles } from '../support/command.js';
import { eventually } from '../support/live-client.js';

const FILES = {
  'vite.config.js': `export default { base: '/shop/' };`,
  'src/app.ts': `
    import { html } from 'sconce';
    import { href, navigate, outlet, route } from 'sconce/router';
    const links = ['/feed.xml', '/notes/report', '/about', '/café', '/notes/other'];
    export default () => html\`
      \${links.map((path) => html\`<a href=\${href(path)}>\${path}</a>\`)}
      <button @click=\${() => navigate('/notes/report')}>Go</button>
      \${outlet([
        route('/', () => html\`<h1>Home</h1>\`),
        route('/notes/:name', ({ params }) => html\`<h1>Note \${params.name}</h1>\`),
        route('*', () => html\`<h1>Anything</h1>\`),
      ])}\`;`,
  'src/open.ts': `
    import { endpoint } from 'sconce/server';
    export const open = (pattern, run, options) => endpoint(pattern, { access: 'public', run, ...options });
    export const typed = (body, type) => () => new Response(body, { headers: { 'content-type': type } });`,
  'src/feeds/feeds.server.ts': `
    import { open, typed } from '../open.js';
    export const feed = open('GET /feed.xml', typed('<rss>First</rss>', 'text/plain'));
    export default [
      open('GET /notes/report', typed('The report', 'text/plain')),
      open('GET /café', typed('<p>The menu', 'text/html')),
      open('GET /images/dot.png', typed(new Uint8Array([137, 0, 255, 13]), 'image/png')),
      open('GET /embed.js', typed('embed();', 'text/javascript')),
      open('GET /theme.css', typed('a{}', 'text/css')),
      open('GET /old', () => new Response(null, { status: 301, headers: { location: '/shop/about' } })),
      open('/mode', () => new Response(process.env.NODE_ENV)),
      open('/ticks', () => new Response(new ReadableStream({ start: (stream) => void setInterval(() => stream.enqueue('.'), 10) }))),
      open('GET /tags/:tag', ({ params }) => new Response(params.tag)),
    ];`,
  'src/hooks.server.ts': `
    import * as server from 'sconce/server';
    export const hook = server.endpoint('POST /hook', {
      access: ({ user }) => user,
      origins: ['https://friend.example'],
      async run({ request }) {
        const { crash } = await request.json();
        if (crash) throw new Error('hunter2');
        return new Response('Taken');
      },
    });
    export const closed = server.endpoint('GET /closed.txt', { run: () => new Response('Secret') });
    server.endpoint('GET /forgotten', { access: 'public', run: () => new Response() });`,
  'src/auth.server.ts': `export default ({ headers }) => headers.has('token') && { name: 'first' };`,
  // Its author runs it by hand.
  'src/own.server.ts': `
    import { serve } from 'sconce/server';
    import { feed } from './feeds/feeds.server.js';
    export const used = [serve, feed];
    throw new Error('A script was loaded');`,
};

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

const run = ({ folder }, command) =>
  launchServer(folder, [join(root, 'cli/bin.mjs'), command, '--port', '0']);

async function checkAnswers(server) {
  const ask = async (path, init?) => {
    const response = await fetch(server.url + path, init);
    return [response.status, await response.text()];
  };
  const post = (body, headers) =>
    ask('hook', { method: 'POST', body, headers: { token: '1', ...headers } });
  expect(await ask('feed.xml')).toEqual([200, '<rss>First</rss>']);
  expect(await ask('embed.js', { headers: { 'sec-fetch-dest': 'script' } })).toEqual([
    200,
    'embed();',
  ]);
  expect(await ask('theme.css', { headers: { accept: 'text/css' } })).toEqual([200, 'a{}']);
  expect(await ask('tags/a%20b')).toEqual([200, 'a b']);
  expect(await post('{}')).toEqual([200, 'Taken']);
  expect((await ask('hook', { method: 'POST' }))[0]).toBe(403);
  expect((await ask('hook'))[0]).toBe(405);
  expect((await ask('feed.xml', { method: 'OPTIONS' }))[0]).toBe(405);
  expect(await post('{ "crash": true }')).toEqual([500, expect.not.stringContaining('hunter2')]);
  await eventually(() => server.output).toContain('hunter2');
  expect(server.output).toMatch(/'GET \/forgotten'\) is not served.*\[unserved-endpoint]/);

  const allowed = async (origin, path, init?) =>
    (
      await fetch(server.url + path, { ...init, headers: { origin, ...init?.headers } })
    ).headers.get('access-control-allow-origin');
  const preflight = { method: 'OPTIONS', headers: { 'access-control-request-method': 'POST' } };
  expect(await allowed('https://friend.example', 'hook', preflight)).toBe('https://friend.example');
  // Vite by itself lets any page on this machine in.
  expect(await allowed('http://localhost:1', 'hook', preflight)).toBeNull();
  expect(await allowed('http://localhost:1', 'feed.xml')).toBeNull();
}

async function checkLinks(url) {
  const { page } = await openPage(browser, url);
  const methods = [];
  page.on('request', (request) => methods.push(request.method()));
  async function open(role, name) {
    await page.goto(url);
    // Once a route is shown without a page load, the router is listening.
    await page.waitForFunction(() => {
      if (window.isSamePage) return document.querySelector('h1').textContent === 'Note other';
      const link = document.querySelector('[href$=other]');
      addEventListener(
        'click',
        (event) => ((window.isSamePage = event.defaultPrevented), event.preventDefault()),
        { once: true },
      );
      link.click();
    });
    await page.getByRole(role, { name, exact: true }).click();
  }
  for (const [role, name, text] of [
    ['link', '/notes/report', 'The report'],
    ['link', '/café', 'The menu'],
    ['button', 'Go', 'The report'],
  ]) {
    await open(role, name);
    await page.getByText(text).waitFor();
    expect(await page.evaluate(() => window.isSamePage)).toBeUndefined();
  }
  // To ask first would run the endpoint twice.
  expect(methods).not.toContain('HEAD');
  await open('link', '/about');
  await page.getByText('Anything').waitFor();
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
}

it('serves them in development, follows edits, and tells of a clash', async () => {
  const project = appProject(FILES);
  const server = await run(project, 'dev');
  await checkAnswers(server);
  await checkLinks(server.url);

  const text = async (path) => (await fetch(server.url + path)).text();
  edit(project.folder, 'src/feeds/feeds.server.ts', 'First', 'Second');
  await eventually(() => text('feed.xml')).toBe('<rss>Second</rss>');
  const added = (pattern) => ({
    'src/more.server.ts': `import { open } from './open.js'; export const more = open('${pattern}', () => new Response('More'));`,
  });
  writeFiles(project.folder, added('GET /more'));
  await eventually(() => text('more')).toBe('More');
  expect(existsSync(join(project.folder, '.sconce/data'))).toBe(false);

  writeFiles(project.folder, added('GET /tags/:name'));
  const second = await run(project, 'dev');
  await eventually(() => second.output).toMatch(
    /'GET \/tags\/:tag' in the module feeds\/feeds and .* more clash/,
  );
}, 120_000);

it('puts them before the files of the project in development, as a build does', async () => {
  const project = appProject({
    'src/app.ts': `
      import { html } from 'sconce';
      import { greeting } from '../api/greeting.js';
      export default () => html\`<button @click=\${({ target }) => target.after(greeting)}>Greet</button>\`;`,
    'api/greeting.ts': `export const greeting = 'Good evening';`,
    'api/notes.ts': `export const isNotImported = true;`,
    'uploads/café 1.txt': 'Private',
    'public/uploads/logo.txt': 'Public',
    'pictures/logo.svg': '<svg></svg>',
    'src/files.server.ts': `
      import { endpoint } from 'sconce/server';
      const answer = (text) => () => new Response(text);
      export default [
        endpoint('/uploads/:name', { access: ({ request }) => request.headers.has('token'), run: answer('Checked') }),
        endpoint('/api/*', { access: 'public', run: answer('The API') }),
        endpoint('GET /:user/:picture', { access: 'public', run: answer('A picture') }),
      ];`,
  });
  const { url } = await run(project, 'dev');
  const text = async (path, init?) => (await fetch(url + path, init)).text();
  expect((await fetch(`${url}uploads/café 1.txt`)).status).toBe(403);
  for (const method of ['GET', 'PUT']) {
    expect(await text('uploads/café 1.txt', { method, headers: { token: '1' } })).toBe('Checked');
  }
  expect(await text('api/notes')).toBe('The API');
  expect(await text('uploads/logo.txt')).toBe('Public');
  expect(await text('pictures/logo.svg')).toBe('<svg></svg>');

  const { page } = await openPage(browser, url);
  await eventually(async () => {
    await page.getByRole('button').click();
    return page.textContent('body');
  }).toContain('Good evening');
}, 120_000);

it('serves them from a build, which does not start with a clash', async () => {
  const project = appProject(FILES);
  await project.build();
  const server = await run(project, 'start');
  await checkAnswers(server);
  await checkLinks(server.url);

  // The stream's timer goes on after its visitor has left.
  await (await fetch(`${server.url}ticks`)).body.cancel();
  await eventually(() => server.output).toContain("in the stream's cancel()");
  expect(await (await fetch(`${server.url}mode`)).text()).toBe('production');

  writeFiles(project.folder, { 'dist/client/feed.xml': 'A file' });
  const { code, output } = await project.run('start', '--port', '0');
  expect([code, output]).toEqual([
    1,
    expect.stringContaining("'GET /feed.xml' clashes with the public file"),
  ]);
}, 120_000);

it('writes those without parameters as files, and names the others', async () => {
  const project = appProject(FILES);
  const output = await project.build('--static');
  expect(project.read('dist/client/feed.xml')).toBe('<rss>First</rss>');
  expect([...readFileSync(join(project.folder, 'dist/client/images/dot.png'))]).toEqual([
    137, 0, 255, 13,
  ]);
  expect(project.read('dist/client/café/index.html')).toBe('<p>The menu');
  expect(project.read('dist/client/old/index.html')).toContain('url=/shop/about');
  expect(project.read('dist/client/notes/report')).toBe('The report');
  expect(existsSync(join(project.folder, 'dist/client/closed.txt'))).toBe(false);
  expect(output).toContain("'GET /closed.txt' is not built: it answers 403");
  expect(output).toContain("'GET /tags/:tag' is not built");
  expect(output).toContain("'POST /hook' is not built");
  expect(output).toContain("'GET /notes/report' is text/plain, which a static host cannot tell");

  expect(await project.build('--client')).toContain(
    'The endpoints of src/hooks.server.ts are not built',
  );

  edit(
    project.folder,
    'src/feeds/feeds.server.ts',
    "typed('embed();', 'text/javascript')",
    '() => null.x',
  );
  const failed = await project.run('build', '--static');
  expect([failed.code, failed.output]).toEqual([
    1,
    expect.stringMatching(/TypeError[^]*'GET \/embed.js' answers 500/),
  ]);
}, 120_000);
