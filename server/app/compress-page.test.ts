import { gunzipSync } from 'node:zlib';
import { html, resource, suspense } from 'sconce';
import { redirect, status } from 'sconce/router';
import { createApp } from 'sconce/server';
import { describe, expect, it } from 'vitest';
import { manualLoader, microtasks, until } from '../../test/support/async.js';
import { ask, receive, start } from '../../test/support/http.js';

const rows = Array.from({ length: 20_000 }, (_, index) => index);
const gzip = { headers: { 'accept-encoding': 'gzip' } };

it.each([
  ['gzip, deflate, br, zstd', 'br'],
  ['GZIP', 'gzip'],
  ['br;q=0.5, gzip', 'gzip'],
  ['br;q=0, *', 'gzip'],
  ['*', 'br'],
  ['gzip;q=0.2, identity', null],
  ['gzip;q=0.000', null],
  ['deflate', null],
  ['', null],
])('answers Accept-Encoding: %s with %s, for GET and HEAD', async (accepted, encoding) => {
  for (const method of ['GET', 'HEAD']) {
    const init = { method, headers: { 'accept-encoding': accepted } };
    const { headers } = await ask(createApp({ view: () => 'A page' }), '/', init);
    expect([headers.get('content-encoding'), headers.get('vary')]).toEqual([
      encoding,
      'accept-encoding',
    ]);
  }
});

it('compresses an error page, and claims no encoding for a redirect', async () => {
  const missing = await ask(createApp({ view: () => [status(404), 'Nothing'] }), '/', gzip);
  expect(String(gunzipSync(await missing.arrayBuffer()))).toContain('Nothing');
  const moved = await ask(createApp({ view: () => redirect('/other') }), '/', gzip);
  expect([moved.body, moved.headers.get('content-encoding')]).toEqual([null, null]);
});

it('renders no further ahead than the visitor has read', async () => {
  let rendered = 0;
  const view = () => rows.map(() => html`<p>${() => ++rendered}</p>`);
  const reader = (await ask(createApp({ view }), '/', gzip)).body.getReader();
  await reader.read();
  await microtasks();
  expect(rendered).toBeLessThan(rows.length / 2);
  while (!(await reader.read()).done);
  expect(rendered).toBe(rows.length);
});

describe.each(['br', 'gzip'])('a page in %s', (encoding) => {
  const headers = { 'accept-encoding': encoding };

  it('has the same text in far fewer bytes', async () => {
    const app = createApp({ view: () => rows.map((row) => html`<p>é 🕯 ${row}</p>`) });
    const page = await receive((await start(app)).url, headers);
    await page.ended;
    expect(page.text === (await (await ask(app, '/')).text())).toBe(true);
    const { byteLength } = await (await ask(app, '/', { headers })).arrayBuffer();
    expect(byteLength).toBeLessThan(page.text.length / 5);
  });

  it.each(['in-order', 'out-of-order'])(
    'delivers each %s chunk before the next exists',
    async (order) => {
      const loaders = [manualLoader(), manualLoader()];
      const view = () => [
        'Shell',
        loaders.map((loader) =>
          suspense(
            () => resource(loader),
            () => '…',
          ),
        ),
      ];
      const page = await receive(
        (await start(createApp({ view, order, timeout: Infinity }))).url,
        headers,
      );
      expect(page.headers['content-encoding']).toBe(encoding);
      await until(() => page.text.includes('Shell'));
      await loaders[0].resolve('First');
      await until(() => page.text.includes('First'));
      await loaders[1].resolve('Second');
      await page.ended;
      expect(page.text).toContain('Second');
    },
  );

  it('stops loading when its reader cancels', async () => {
    const loader = manualLoader();
    const app = createApp({ view: () => suspense(() => resource(loader)), timeout: Infinity });
    const reader = (await ask(app, '/', { headers })).body.getReader();
    await reader.read();
    const waiting = reader.read();
    await reader.cancel();
    await waiting;
    expect(loader.loads[0].signal.aborted).toBe(true);
  });
});
