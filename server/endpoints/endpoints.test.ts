// Endpoints over real HTTP, in an app that has no database.
import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import { gzipSync } from 'node:zlib';
import { CallError, createBackend } from 'sconce/data';
import { outlet, route } from 'sconce/router';
import { createApp, endpoint } from 'sconce/server';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ask } from '../../test/support/http.js';
import { eventually, serveModule } from '../../test/support/live-client.js';
import { projectFolder } from '../../test/support/project-folder.js';

const isDevelopment = process.env.SCONCE_BUILD !== 'production';
const open = (pattern, run = () => new Response(pattern), options = {}) =>
  endpoint(pattern, { access: 'public', run, ...options });

async function served(exports, options?) {
  const { url, errors } = await serveModule(exports, options);
  const get = (path, init?) => fetch(url + path.slice(1), { redirect: 'manual', ...init });
  const text = async (path, init?) => (await get(path, init)).text();
  return { url, errors, get, text };
}

function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.join('\n');
}

describe('paths and methods', () => {
  it('gives decoded parameters, the rest of the path, the request and the user', async () => {
    const { get } = await served({
      one: open('PUT /café/:tag/*', async ({ request, params, user }) =>
        Response.json([
          params,
          user,
          new URL(request.url).search,
          await new Request(request).text(),
        ]),
      ),
    });
    const init = { method: 'PUT', body: 'sent', headers: { user: 'first' } };
    expect(await (await get('/caf%C3%A9/a%2Fb%20c/d/e.png?f=1', init)).json()).toEqual([
      { tag: 'a/b c', '*': 'd/e.png' },
      { name: 'first' },
      '?f=1',
      'sent',
    ]);
  });

  it('prefers a name to a parameter, and that to a *, in whatever order they are exported', async () => {
    const all = ['/a/*', 'GET /:x/b', 'GET /a/:y', 'GET /a/feed', 'GET /a', 'POST /a/feed'];
    for (const patterns of [all, all.toReversed()]) {
      const { text } = await served({ list: patterns.map((pattern) => open(pattern)) });
      const paths = ['/a/feed', '/a/feed/', '/a/b', '/c/b', '/a', '/a/b/c', '/c'];
      expect(await Promise.all(paths.map((path) => text(path)))).toEqual([
        'GET /a/feed',
        'GET /a/feed',
        'GET /a/:y',
        'GET /:x/b',
        'GET /a',
        '/a/*',
        expect.stringContaining('Page'),
      ]);
      expect(await text('/a/feed', { method: 'POST' })).toBe('POST /a/feed');
      expect(await text('/a/feed', { method: 'DELETE' })).toBe('/a/*');
    }
  });

  it('finds endpoints in lists and objects, once each, and calls no getter', async () => {
    const one = open('GET /one');
    const nested = {
      list: [one, [open('GET /two')]],
      settings: new Proxy({}, { get: (_, name) => expect.fail(`${String(name)} is not set`) }),
      get broken() {
        throw new Error('Read');
      },
    };
    const { text } = await served({ one, nested: Object.assign(nested, { self: nested }) });
    expect([await text('/one'), await text('/two')]).toEqual(['GET /one', 'GET /two']);
  });

  it('answers a wrong method with 405 and the right ones, and HEAD as GET', async () => {
    const { get } = await served({
      all: ['GET /note', 'DELETE /note', 'POST /hook'].map((pattern) => open(pattern)),
    });
    for (const [method, path, allow] of [
      ['POST', '/note', 'DELETE, GET, HEAD'],
      ['OPTIONS', '/note', 'DELETE, GET, HEAD'],
      ['GET', '/hook', 'POST'],
      ['HEAD', '/hook', 'POST'],
      ['PUT', '/page', 'GET, HEAD'],
    ]) {
      const { status, headers } = await get(path, { method });
      expect([status, headers.get('allow')], `${method} ${path}`).toEqual([405, allow]);
    }
    const head = await get('/note', { method: 'HEAD' });
    expect([head.status, head.headers.get('content-type')]).toEqual([
      200,
      'text/plain;charset=UTF-8',
    ]);
  });

  it('shows the page of a route whose URL also takes a POST', async () => {
    const view = () => outlet([route('/contact', () => 'The form'), route('*', () => 'Anything')]);
    const { get, text } = await served(
      { all: [open('POST /contact'), open('POST /hook')] },
      { view },
    );
    expect(await text('/contact')).toContain('The form');
    expect(await text('/contact', { method: 'POST' })).toBe('POST /contact');
    expect((await get('/hook')).status).toBe(405);
  });

  it.runIf(isDevelopment)('warns of a route that an endpoint hides', async () => {
    const said = warnings();
    const view = () => outlet([route('/', () => 'Home'), route('/items/:id', () => 'Item')]);
    await (await served({ one: open('GET /items/:name') }, { view })).text('/');
    expect(said()).toMatch(
      /^The route \/items\/:id is never shown.*'GET \/items\/:name'.*\[hidden-route]$/,
    );
  });

  it("leaves public files and Sconce's own URLs alone", async () => {
    const { folder } = projectFolder({ 'robots.txt': 'The file' });
    const backendOf = (one) => createBackend({ modules: { app: { one } } });
    const app = createApp({ view: () => '', files: folder, backend: backendOf(open('/*')) });
    expect(await (await ask(app, '/robots.txt')).text()).toBe('The file');
    expect(await (await ask(app, '/other.txt')).text()).toBe('/*');
    expect((await ask(app, '/_sconce/call/app/none', { method: 'POST' })).status).toBe(404);
    expect((await ask(app, '/%E0%A4%A')).status).toBe(400);
    expect(() =>
      createApp({ view: () => '', files: folder, backend: backendOf(open('GET /robots.txt')) }),
    ).toThrow(/'GET \/robots.txt' clashes with the public file robots.txt/);
  });

  it.each([
    ['GET /a', 'GET /a'],
    ['GET /a/:id', 'GET /a/:slug/'],
    ['/a/*', 'POST /a/*'],
    ['GET /café', 'GET /caf%C3%A9'],
  ])('refuses to start with both %s and %s', (first, second) => {
    const modules = { feeds: { one: open(first) }, hooks: { other: open(second) } };
    expect(() => createBackend({ modules })).toThrow(
      `'${first}' in the module feeds and '${second}' in the module hooks clash`,
    );
  });

  it.each([
    ['feeds', {}, /needs a pattern such as/],
    ['get /a', {}, /get is no HTTP method/],
    ['GET /a?b=1', {}, /query string/],
    ['GET /a/*/b', {}, /whole of the last segment/],
    ['GET /feeds/:tag.xml', {}, /whole segment/],
    ['GET /a/{id}', {}, /written as :name/],
    ['GET /a/[id]', {}, /written as :name/],
    ['GET /:a/:a', {}, /:a twice/],
    ['GET /a/%2e%2e', {}, /cannot be a segment/],
    ['POST /_sconce/call/a', {}, /keeps \/_sconce/],
    ['GET /a', { access: 'all' }, /'public', true, false or a function/],
    ['GET /a', { origin: [] }, /no option "origin"/],
    ['GET /a', { origins: ['https://example.com/'] }, /no path/],
    ['GET /a', { origins: ['https://*.example.com'] }, /no wildcard/],
    ['GET /a', { origins: 'https://example.com' }, /a list/],
    ['GET /a', { limits: { messageSize: 0 } }, /whole number/],
    ['GET /a', { run: undefined }, /needs a function/],
  ])('refuses %s with %j', (pattern, options, message) => {
    expect(() => open(pattern, undefined, options)).toThrow(message);
  });
});

describe('access and errors', () => {
  it('is closed without access, and otherwise asks the rule', async () => {
    const run = vi.fn(() => new Response('Secret'));
    const { get } = await served({
      closed: endpoint('GET /closed', { run }),
      own: endpoint('GET /own/:name', {
        access: async ({ user, params }) => user?.name === params.name,
        run,
      }),
    });
    const closed = await get('/closed', { headers: { user: 'first' } });
    expect([closed.status, (await closed.json()).message]).toEqual([
      403,
      expect.stringContaining('no `access`'),
    ]);
    expect((await get('/own/first')).status).toBe(403);
    expect((await get('/own/first', { headers: { user: 'second' } })).status).toBe(403);
    expect(run).not.toHaveBeenCalled();
    expect((await get('/own/first', { headers: { user: 'first' } })).status).toBe(200);
  });

  it.for([new Response('No', { status: 401 }), CallError('forbidden', 'No.'), '/sign-in'])(
    'lets nobody in whose rule returns %s',
    async (refusal) => {
      const run = vi.fn(() => new Response('Secret'));
      const { get, errors } = await served({
        one: endpoint('GET /a', { access: () => refusal, run }),
      });
      expect([(await get('/a')).status, run.mock.calls]).toEqual([500, []]);
      expect(errors[0].message).toContain('To refuse, return false');
    },
  );

  it('sends a CallError with its status', async () => {
    const { get, errors } = await served({
      one: open('GET /:code', ({ params }) =>
        Promise.reject(CallError(params.code, 'No.', { at: 1 })),
      ),
    });
    const statuses = {
      invalid: 400,
      full: 400,
      unauthorized: 401,
      forbidden: 403,
      'not-found': 404,
      conflict: 409,
      'too-large': 413,
      'rate-limited': 429,
      unavailable: 503,
      timeout: 504,
    };
    for (const [code, status] of Object.entries(statuses)) {
      const response = await get(`/${code}`);
      expect([response.status, await response.json()]).toEqual([
        status,
        { code, message: 'No.', data: { at: 1 } },
      ]);
      expect(response.headers.get('cache-control')).toContain('no-store');
    }
    expect(errors).toEqual([]);
  });

  it('logs any other error, and sends nothing of it', async () => {
    const fail = () => {
      throw new Error('hunter2');
    };
    const shared = new Response('once');
    const { get, errors } = await served({
      all: [
        open('GET /run', fail),
        endpoint('GET /rule', { access: fail, run: () => new Response() }),
        open('GET /value', () => ({ secret: 'hunter2' })),
        open('GET /parse', () => JSON.parse('hunter2')),
        open('GET /shared', () => shared),
      ],
    });
    await (await get('/shared')).text();
    for (const path of ['/run', '/rule', '/value', '/parse', '/shared']) {
      const response = await get(path);
      expect([response.status, await response.text()]).toEqual([
        500,
        expect.not.stringContaining('hunter2'),
      ]);
      expect(errors.splice(0).map((error) => error.endpoint)).toEqual([`GET ${path}`]);
    }
  });

  it('counts towards the call rate, unless it has a rate of its own', async () => {
    const { get } = await served(
      {
        all: [
          open('GET /a'),
          open('GET /b'),
          open('GET /own', undefined, { limits: { callsPerSecond: 100 } }),
        ],
      },
      { limits: { callsPerSecond: 0.01 } },
    );
    expect((await get('/a')).status).toBe(200);
    const { status, headers } = await get('/b');
    expect(status).toBe(429);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(50);
    expect((await get('/own')).status).toBe(200);
  });
});

describe('the caller', () => {
  it('is the peer, or whom our own proxy names', async () => {
    const one = open('GET /a', ({ address }) => new Response(address));
    const app = createApp({
      view: () => '',
      backend: createBackend({ modules: { app: { one } } }),
    });
    const headers = { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' };
    const from = async (peer) => (await ask(app, '/a', { peer, headers })).text();
    expect([await from('127.0.0.1'), await from('192.0.2.9')]).toEqual(['192.0.2.2', '192.0.2.9']);
  });
});

describe('bodies', () => {
  /** A POST whose body is sent piece by piece, without a length. */
  function upload(url) {
    const request = send(url, { method: 'POST' }).on('error', () => {});
    onTestFinished(() => void request.destroy());
    request.flushHeaders();
    return { request, response: once(request, 'response').then(([response]) => response) };
  }

  it('streams both ways', async () => {
    const { url } = await served({
      echo: open('POST /echo', ({ request }) => new Response(request.body)),
    });
    const { request, response } = upload(`${url}echo`);
    request.write('first');
    const echoed = (await response).setEncoding('utf8');
    expect(await once(echoed, 'data')).toEqual(['first']);
    request.end('second');
    expect(await once(echoed, 'data')).toEqual(['second']);
  });

  it('refuses a body over the limit, however it is sent and read', async () => {
    const limits = { messageSize: 10 };
    const reading = (name, read) =>
      open(`POST /${name}`, async ({ request }) => Response.json(await read(request)), { limits });
    const { url, get, errors } = await served({
      all: [
        reading('text', (request) => request.text()),
        reading('json', (request) => request.json()),
        reading('caught', (request) => request.text().catch(() => 'Fine')),
        open('POST /usual', async ({ request }) => Response.json((await request.text()).length)),
      ],
    });
    const post = async (path, size) =>
      (await get(path, { method: 'POST', body: '1'.repeat(size) })).status;
    expect([await post('/text', 10), await post('/text', 11)]).toEqual([200, 413]);
    expect([await post('/usual', 1_000_000), await post('/usual', 1_000_001)]).toEqual([200, 413]);
    for (const name of ['text', 'json', 'caught']) {
      const { request, response } = upload(url + name);
      request.write('1'.repeat(11));
      expect((await response).statusCode, name).toBe(413);
    }
    expect(errors).toEqual([]);
  });

  it('takes a body that is not JSON, or not a form, for the fault of its sender', async () => {
    const { get, errors } = await served({
      read: open('POST /:as', async ({ request, params }) =>
        Response.json(await request.clone()[params.as]()),
      ),
    });
    for (const as of ['json', 'formData']) {
      expect((await get(`/${as}`, { method: 'POST', body: '{' })).status).toBe(400);
    }
    expect(errors).toEqual([]);
  });

  it('ends a stream when its reader leaves, and logs one that fails', async () => {
    const cancel = vi.fn();
    let fail;
    const stream = (start) => () =>
      new Response(
        new ReadableStream({
          start: (controller) => (controller.enqueue('data: 1\n\n'), start?.(controller)),
          cancel,
        }),
        { headers: { 'content-type': 'text/event-stream' } },
      );
    const { get, errors } = await served({
      events: open('GET /events', stream()),
      failing: open(
        'GET /failing',
        stream((controller) => void (fail = () => controller.error(new Error('hunter2')))),
      ),
    });
    const events = await get('/events');
    expect(events.headers.get('x-accel-buffering')).toBe('no');
    await events.body.cancel();
    await eventually(() => cancel.mock.calls.length).toBe(1);
    expect(errors).toEqual([]);

    const reader = (await get('/failing')).body.getReader();
    await reader.read();
    fail();
    await expect(reader.read()).rejects.toThrow();
    expect(errors.map(({ message }) => message)).toEqual(['hunter2']);
  });

  it('sends bytes, a redirect and what fetch() gave as they are', async () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, at) => at);
    const upstream = createServer((_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('Far away')),
    );
    await once(upstream.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void upstream.close());
    const { get, text } = await served({
      bytes: open('GET /bytes', () => new Response(bytes)),
      away: open('GET /away', ({ request }) =>
        Response.redirect(new URL('/bytes', request.url), 307),
      ),
      proxied: open('GET /proxied', () => fetch(`http://127.0.0.1:${upstream.address().port}/`)),
    });
    const response = await get('/away', { redirect: 'follow' });
    expect(new Uint8Array(await response.arrayBuffer())).toEqual(bytes);
    expect(response.headers.get('content-length')).toBe('256');
    expect(response.headers.get('x-content-type-options')).toBe('nosniff');
    expect(await text('/proxied')).toBe('Far away');
  });
});

describe('caches', () => {
  const headers = { 'cache-control': 'public, max-age=60', etag: '"1"' };

  it("keeps a user's answer from shared caches", async () => {
    const said = warnings();
    const { get } = await served({
      plain: open('GET /plain'),
      shared: open('GET /shared', () => new Response('All', { headers })),
      own: open('GET /own', ({ user }) => new Response(user?.name, { headers })),
    });
    const policy = async (path, sent = {}) =>
      (await get(path, { headers: sent })).headers.get('cache-control');
    expect(await policy('/plain')).toBe('private, no-cache');
    expect(await policy('/shared', { user: 'first' })).toBe('public, max-age=60');
    expect(await policy('/own')).toBe('public, max-age=60');
    expect((await get('/own')).headers.get('vary')).toBe('cookie, authorization');
    expect(await policy('/own', { user: 'first' })).toBe('private, no-cache');
    expect(said().includes('[not-shared]')).toBe(isDevelopment);
  });

  it('answers 304 for an etag that the browser has', async () => {
    const one = open('GET /a', () => new Response('All', { headers }));
    const app = createApp({
      view: () => '',
      backend: createBackend({ modules: { app: { one } } }),
    });
    const status = async (tag) =>
      (await ask(app, '/a', { headers: { 'if-none-match': tag } })).status;
    expect([await status('"1"'), await status('"2"')]).toEqual([304, 200]);
  });
});

describe('other origins', () => {
  const from = (origin, method = 'POST', more = {}) => ({
    method,
    headers: { origin, 'sec-fetch-site': 'cross-site', cookie: 'a=1', ...more },
  });
  const preflight = (origin, method) =>
    from(origin, 'OPTIONS', {
      'access-control-request-method': method,
      'access-control-request-headers': 'authorization',
    });
  const cookies = ({ request }) => new Response(request.headers.get('cookie') ?? 'none');
  const allowed = ({ status, headers }) => [
    status,
    headers.get('access-control-allow-origin'),
    headers.get('access-control-allow-credentials'),
  ];

  it("refuses another site's unsafe method, and lets in a program that is no browser", async () => {
    const run = vi.fn(cookies);
    const { url, get } = await served({ one: open('/a', run) });
    for (const init of [
      from('https://other.example'),
      from('null', 'DELETE'),
      from('https://other.example', 'PATCH', { 'sec-fetch-site': 'same-site' }),
      { method: 'PUT', headers: { origin: 'https://other.example' } },
      preflight('https://other.example', 'GET'),
    ]) {
      expect(allowed(await get('/a', init))).toEqual([403, null, null]);
    }
    expect(run).not.toHaveBeenCalled();
    for (const init of [
      from('https://other.example', 'GET'),
      { method: 'POST' },
      { method: 'POST', headers: { origin: url.slice(0, -1) } },
    ]) {
      expect(allowed(await get('/a', init))).toEqual([200, null, null]);
    }
  });

  it('answers CORS for a listed origin, on refusals too, and only for that endpoint', async () => {
    const friend = 'https://friend.example';
    const { get, text } = await served({
      listed: open('POST /a', cookies, { origins: [friend, 'capacitor://localhost'] }),
      closed: endpoint('PUT /a', { origins: [friend], run: cookies }),
      unlisted: open('DELETE /a'),
    });
    const asked = await get('/a', preflight(friend, 'PUT'));
    expect(allowed(asked)).toEqual([204, friend, 'true']);
    expect(asked.headers.get('access-control-allow-methods')).toBe('PUT');
    expect(asked.headers.get('access-control-allow-headers')).toBe('authorization');
    expect(await text('/a', from(friend))).toBe('a=1');
    expect(allowed(await get('/a', from(friend, 'PUT')))).toEqual([403, friend, 'true']);
    expect(allowed(await get('/a', preflight(friend, 'DELETE')))).toEqual([403, null, null]);
    const stranger = await get('/a', from('https://friend.example.net'));
    expect([...allowed(stranger), stranger.headers.get('vary')]).toEqual([
      403,
      null,
      null,
      'origin',
    ]);
  });

  it("lets any origin in with '*', but without the visitor's cookies", async () => {
    const { get, text } = await served({ one: open('POST /a', cookies, { origins: '*' }) });
    expect(allowed(await get('/a', preflight('https://other.example', 'POST')))).toEqual([
      204,
      '*',
      null,
    ]);
    expect(await text('/a', from('https://other.example'))).toBe('none');
    expect(await text('/a', { method: 'POST', headers: { cookie: 'a=1' } })).toBe('a=1');
  });
});
