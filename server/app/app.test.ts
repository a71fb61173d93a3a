import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { Hono } from 'hono';
import { css, html, resource, suspense } from 'sconce';
import { configureRouter, lazy, outlet, redirect, route, status } from 'sconce/router';
import { createApp, serve } from 'sconce/server';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { deferred, manualLoader, microtasks, until } from '../../test/support/async.js';
import { ask, start } from '../../test/support/http.js';
import { component, textOf } from '../../test/support/server.js';

const folder = mkdtempSync(join(tmpdir(), 'sconce-app-'));
const files = join(folder, 'public');
const script = 'console.log(1);\n'.repeat(100);
mkdirSync(join(files, 'assets'), { recursive: true });
for (const [name, text] of Object.entries({
  'assets/main-AbCd1234.js': script,
  'é a.txt': '0123456789',
  '.env': 'secret',
  '../secret.txt': 'secret',
})) {
  writeFileSync(join(files, name), text);
}
symlinkSync(folder, join(files, 'link'), 'junction');
afterAll(() => rmSync(folder, { recursive: true }));

const admin = () => outlet([route('/', () => 'admin', { title: 'Admin' })]);
const routes = [
  route('/', () => 'home'),
  route('/users/:id', ({ params }) => params.id, { title: ({ params }) => params.id }),
  route('/old', () => resource(async () => redirect('/users/é\r\n', 301))),
  route(
    '/admin/*',
    lazy(async () => ({ default: admin })),
  ),
  route('/broken', () => resource(() => Promise.reject(new Error('secret')))),
  route('/gone', () => resource(async () => [status(410), 'gone'])),
  route('*', () => 'missing', { status: 404 }),
];
const errors = [];
const appOf = (options) =>
  createApp({
    view: () => outlet(routes),
    files,
    onError: (error) => errors.push(error),
    ...options,
  });

describe('pages', () => {
  it.each([
    ['/', 200, 'home'],
    ['/users/%3C%2Ftitle%3E$&', 200, '&lt;/title&gt;$&amp;&lt;/title&gt;$&amp;'],
    ['/admin', 200, 'Adminadmin'],
    ['/admin/nothing', 404, ''],
    ['/gone', 410, 'gone'],
    ['/nothing', 404, 'missing'],
    ['//example.invalid/users/1', 404, 'missing'],
    ['/%00', 404, 'missing'],
    ['/users/%E0%A4%A', 400, 'The address is malformed.'],
    ['/broken', 500, 'The page could not be rendered.'],
  ])('answers %s with %i, and its title and text', async (path, status, text) => {
    const response = await ask(appOf(), path);
    expect([response.status, textOf(await response.text()).replaceAll('\n', '')]).toEqual([
      status,
      text,
    ]);
  });

  it('logs the error behind a 500, and answers 504 at the time limit', async () => {
    await ask(appOf(), '/broken');
    expect(errors.at(-1).message).toBe('secret');
    expect(
      (await ask(appOf({ view: () => resource(manualLoader()), timeout: 5 }), '/')).status,
    ).toBe(504);
  });

  it('redirects, answers HEAD, and refuses other methods', async () => {
    const [moved, head, post] = await Promise.all(
      [['/old'], ['/', { method: 'HEAD' }], ['/', { method: 'POST' }]].map((request) =>
        ask(appOf(), ...request),
      ),
    );
    expect([moved.status, moved.headers.get('location')]).toEqual([301, '/users/%C3%A9']);
    expect([head.status, await head.text(), post.status]).toEqual([200, '', 405]);
  });

  it('knows the status of a lazy route inside a suspense', async () => {
    expect(
      (
        await ask(
          appOf({
            view: () =>
              suspense(() =>
                outlet([
                  route(
                    '/a/*',
                    lazy(async () => ({ default: admin })),
                  ),
                ]),
              ),
          }),
          '/a/b',
        )
      ).status,
    ).toBe(404);
  });

  it('fills a template that has a byte-order mark, Windows line ends and no title, with a fresh nonce', async () => {
    const template = '\ufeff<!doctype html>\r\n<script src="a.js"></script>\r\n<p><!--app--></p>';
    const app = appOf({
      template,
      contentSecurityPolicy: (nonce) => `script-src 'nonce-${nonce}'`,
    });
    const responses = await Promise.all([ask(app, '/users/a'), ask(app, '/users/a')]);
    const nonces = responses.map(
      (response) => response.headers.get('content-security-policy').match(/nonce-(.*)'/)[1],
    );
    expect(nonces[0]).not.toBe(nonces[1]);
    expect(await responses[0].text()).toContain(
      `<script nonce="${nonces[0]}" src="a.js"></script><title data-own-title>a</title>`,
    );
    expect(() => appOf({ files: 'nowhere' })).toThrow('no folder');
    expect(() => appOf({ template: '<p></p>' })).toThrow('<!--app-->');
  });

  it("writes the routes' meta as text, once it has loaded, in the place of the template's own", async () => {
    const summary = resource(async () => '"><script>');
    const post = route('/post', () => '', {
      meta: () => ({ description: summary.get(), canonical: 'https://example.com/a?b&c' }),
    });
    const meta = { description: 'Blog', 'og:type': 'article' };
    const app = appOf({
      template: `<head><meta content='Own'name=description><meta name="robots" content="all"/></head><!--app-->`,
      view: () => outlet([route('/blog/*', () => outlet([post]), { meta }), route('/', () => '')]),
    });
    const headOf = async (path) =>
      /<head>(.*)<\/head>/.exec(await (await ask(app, path)).text())[1];
    expect(await headOf('/blog/post')).toBe(
      '<meta content="&quot;&gt;&lt;script&gt;" data-own-meta="Own" name=description><meta name="robots" content="all"/>' +
        '<meta property="og:type" content="article" data-own-meta>' +
        '<link rel="canonical" href="https://example.com/a?b&amp;c" data-own-meta>',
    );
    expect(await headOf('/')).toBe(
      `<meta content='Own'name=description><meta name="robots" content="all"/>`,
    );
  });

  it('links a large style sheet, repeats a small one, and copies the page styles where asked', async () => {
    const large = css(Object.assign([''], { raw: ['p { margin: 0 }'.repeat(100)] }));
    const card = component({ render: () => '' }, { styles: [large, css`b {}`], pageStyles: true });
    const template = '<link rel="stylesheet" href="/page.css"><!--app-->';
    const text = await (await ask(appOf({ view: () => [card(), card()], template }), '/')).text();
    const links = [...text.matchAll(/href="(.*?)"/g)].map(([, href]) => href);
    expect([links.length, text.includes('margin'), text.match(/b {}/g).length]).toEqual([
      5,
      false,
      2,
    ]);
    const sheet = await ask(appOf(), links[2]);
    expect([await sheet.text(), sheet.headers.get('cache-control')]).toEqual([
      large.cssText,
      expect.stringContaining('immutable'),
    ]);
  });

  it('works inside a Hono app, under a base path', async () => {
    configureRouter({ base: '/shop' });
    onTestFinished(() => configureRouter({}));
    const shop = appOf();
    const outer = new Hono()
      .get('/api', (context) => context.text('api'))
      .all('/shop/*', (context) => shop.fetch(context.req.raw));
    const { url } = await start(outer);
    const texts = await Promise.all(
      ['api', 'shop/users/7', 'shop/é a.txt'].map(async (path) => (await fetch(url + path)).text()),
    );
    expect(texts.map((text) => textOf(text).replaceAll('\n', ''))).toEqual([
      'api',
      '77',
      '0123456789',
    ]);
    expect((await ask(shop, '/shop/old')).headers.get('location')).toBe('/shop/users/%C3%A9');
  });
});

describe('files', () => {
  it('are compressed, cached for ever if hashed, and checked again if not', async () => {
    const hashed = await ask(appOf(), '/assets/main-AbCd1234.js', {
      headers: { 'accept-encoding': 'gzip, br' },
    });
    expect(brotliDecompressSync(await hashed.arrayBuffer()).toString()).toBe(script);
    expect(Object.fromEntries(hashed.headers)).toMatchObject({
      'cache-control': expect.stringContaining('immutable'),
      'content-type': expect.stringContaining('javascript'),
      vary: 'accept-encoding',
    });
    const refused = await ask(appOf(), '/assets/main-AbCd1234.js', {
      headers: { 'accept-encoding': 'br;q=0' },
    });
    expect(await refused.text()).toBe(script);
    const { headers } = await ask(appOf(), '/é a.txt', { method: 'HEAD' });
    const again = await ask(appOf(), '/é a.txt', {
      headers: { 'if-none-match': headers.get('etag') },
    });
    expect([headers.get('cache-control'), again.status]).toEqual(['no-cache', 304]);
  });

  it.each([
    ['2-4', 206, '234'],
    ['-2', 206, '89'],
    ['8-99', 206, '89'],
    ['10-', 416, ''],
  ])('answer the range %s', async (range, status, text) => {
    const response = await ask(appOf(), '/é a.txt', { headers: { range: `bytes=${range}` } });
    expect([response.status, await response.text()]).toEqual([status, text]);
  });

  it('never come from outside their folder, or from a hidden file', async () => {
    const { port } = await start(appOf());
    const paths = [
      '/../secret.txt',
      '/%2e%2e/secret.txt',
      '/..%2fsecret.txt',
      '/..%5csecret.txt',
      '/link/secret.txt',
      '/.env',
      '/assets',
      `/${'a'.repeat(5000)}`,
    ];
    for (const path of paths) {
      const response = await new Promise((resolve) =>
        get({ host: '127.0.0.1', port, path }, resolve),
      );
      expect([400, 404], path).toContain(response.resume().statusCode);
    }
  });
});

describe('serve', () => {
  it('listens on loopback, and names a port that is in use', async () => {
    const { url, port } = await start(appOf());
    expect(url).toBe(`http://127.0.0.1:${port}/`);
    await expect(serve(appOf(), { port })).rejects.toThrow(`Port ${port} is in use`);
  });

  it.each([
    ['throws', () => JSON.parse('secret'), 500, 'SyntaxError'],
    ['rejects', async () => Promise.reject('a string'), 500, 'a string'],
    ['times out', () => Promise.reject(new DOMException('', 'TimeoutError')), 504, 'TimeoutError'],
    ['returns nothing', async () => {}, 500, 'gave no Response for GET /a'],
  ])('logs a fetch that %s, and tells the visitor no details', async (_how, fail, status, text) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const response = await fetch(`${(await start({ fetch: fail })).url}a`);
    expect([response.status, log.mock.calls.map(String)]).toEqual([
      status,
      [expect.stringContaining(text)],
    ]);
    expect(await response.text()).toMatch(/^The page/);
    expect(response.headers.get('cache-control')).toContain('no-store');
  });

  it('logs an upgrade that throws, and goes on', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const { url } = await start({ ...appOf(), upgrade: () => JSON.parse('{') });
    const headers = { connection: 'upgrade', upgrade: 'websocket' };
    await new Promise((resolve) => get(url, { headers }).on('error', resolve));
    expect([log.mock.calls[0][0].name, (await fetch(url)).status]).toEqual(['SyntaxError', 200]);
  });

  it('logs nothing when a fetch stops because its visitor has left', async () => {
    const log = vi.spyOn(console, 'error');
    onTestFinished(() => log.mockRestore());
    const visitor = new AbortController();
    const stopped = deferred();
    const { url } = await start({
      async fetch({ signal }) {
        visitor.abort();
        await new Promise((resolve) => signal.addEventListener('abort', resolve));
        stopped.resolve();
        signal.throwIfAborted();
      },
    });
    await fetch(url, { signal: visitor.signal }).catch(() => stopped.promise);
    await microtasks();
    expect(log).not.toHaveBeenCalled();
  });

  it('finishes a response that is under way when it closes', async () => {
    const loader = manualLoader();
    const server = await start(appOf({ view: () => suspense(() => resource(loader)) }));
    const response = await fetch(server.url);
    const closed = server.close(60_000);
    await loader.resolve('done');
    expect(await response.text()).toContain('done');
    await closed;
    await expect(fetch(server.url)).rejects.toThrow();
  });

  it.each([
    ['before', (content) => content],
    ['after', (content) => suspense(() => content)],
  ])('stops the loads of a visitor who leaves %s the first byte', async (_when, wrap) => {
    const loader = manualLoader();
    const { url } = await start(
      appOf({ view: () => html`${wrap(resource(loader))}`, timeout: 60_000 }),
    );
    const controller = new AbortController();
    const logged = errors.length;
    fetch(url, { signal: controller.signal })
      .then((response) => response.text())
      .catch(() => {});
    await until(() => loader.loads.length === 1);
    controller.abort();
    await until(() => loader.loads[0].signal.aborted);
    expect(errors).toHaveLength(logged);
  });
});
