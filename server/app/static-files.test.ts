import { mkdtempSync, rmSync, statSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { configureRouter } from 'sconce/router';
import { createApp } from 'sconce/server';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeFiles } from '../../test/support/command.js';
import { ask } from '../../test/support/http.js';

/** An app whose every page says "A route". */
function appWith(contents) {
  const files = mkdtempSync(join(tmpdir(), 'sconce-files-'));
  onTestFinished(() => rmSync(files, { recursive: true }));
  writeFiles(files, contents);
  const app = createApp({ view: () => 'A route', files });
  const get = (path, headers?, method?) => ask(app, path, { headers, method });
  const header = async (path, name, headers?) =>
    (await get(path, headers, 'HEAD')).headers.get(name);
  return { files, get, header };
}

describe("a folder's index.html", () => {
  const contents = {
    'index.html': 'Template',
    'docs/index.html': 'Docs',
    'docs/é b/index.html': 'Inner',
    'bare/a.txt': '',
    '.hidden/index.html': 'Hidden',
  };

  it.each([
    ['/docs/', 'Docs'],
    ['/docs/index.html', 'Docs'],
    ['/docs/é b/?a', 'Inner'],
    ['/', 'A route'],
    ['//', 'A route'],
    ['/bare/', 'A route'],
    ['/bare/a.txt/', 'A route'],
    ['/.hidden/', 'A route'],
  ])('leaves %s with "%s"', async (path, text) => {
    expect(await (await appWith(contents).get(path)).text()).toContain(text);
  });

  it.each([
    ['', '/docs?a=1', '/docs/?a=1'],
    ['', '/docs/é b', '/docs/%C3%A9%20b/'],
    ['', '//docs', '/docs/'],
    ['/shop', '/shop/docs', '/shop/docs/'],
  ])('under the base "%s" sends %s on to %s', async (base, path, location) => {
    configureRouter(base ? { base } : {});
    onTestFinished(() => configureRouter({}));
    const { status, headers } = await appWith(contents).get(path);
    expect([status, headers.get('location')]).toEqual([301, location]);
  });
});

describe('a folder that no build has listed', () => {
  it.each([
    'team-portrait.jpg',
    'team-Portrait.jpg',
    'hero-DarkMode.png',
    'photo-20240101.jpg',
    'photo-IMG_1234.jpg',
    'icon-dark-512.png',
    'font-Regular2.woff2',
  ])('has assets/%s checked at each use', async (name) => {
    const { header } = appWith({ [`assets/${name}`]: 'a' });
    expect(await header(`/assets/${name}`, 'cache-control')).toBe('no-cache');
  });

  it('answers a missing file in assets/ with a plain 404, and leaves other addresses to the routes', async () => {
    const { get } = appWith({ 'assets/a.js': '' });
    const gone = await get('/assets/page-Bq7xKd2P.js');
    expect([gone.status, await gone.text(), gone.headers.get('cache-control')]).toEqual([
      404,
      'Not found.',
      'private, no-store',
    ]);
    expect(await (await get('/assets/42')).text()).toContain('A route');
  });
});

it.each([
  ['a.vtt', 'text/vtt; charset=utf-8'],
  ['a.mjs', 'text/javascript; charset=utf-8'],
  ['A.JPG', 'image/jpeg'],
  ['a.md', 'text/markdown; charset=utf-8'],
  ['a.webmanifest', 'application/manifest+json'],
  ['a.wasm', 'application/wasm'],
  ['a.mp4', 'video/mp4'],
  ['a.m3u8', 'application/vnd.apple.mpegurl'],
  ['a.constructor', 'application/octet-stream'],
  ['html', 'application/octet-stream'],
])('gives %s the media type %s', async (name, type) => {
  expect(await appWith({ [name]: 'a' }).header(`/${name}`, 'content-type')).toBe(type);
});

it.each([
  ['a.svg', 'gzip'],
  ['a.json', 'gzip'],
  ['a.ttf', 'gzip'],
  ['a.woff2', null],
  ['a.docx', null],
])('sends %s in the encoding %s', async (name, encoding) => {
  const { header } = appWith({ [name]: 'a'.repeat(1000) });
  expect(await header(`/${name}`, 'content-encoding', { 'accept-encoding': 'gzip' })).toBe(
    encoding,
  );
});

describe('an ETag', () => {
  it.each([
    ['a new', 0],
    ['an old', 60_000],
  ])('changes with %s file that keeps its size and date', async (_age, later) => {
    const { files, get } = appWith({ 'a.txt': 'a'.repeat(1000) });
    const file = join(files, 'a.txt');
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + later);
    onTestFinished(() => clock.mockRestore());
    utimesSync(file, 1000, 1000);
    const { ctimeMs } = statSync(file);
    const gzip = { 'accept-encoding': 'gzip' };
    const etag = (await get('/a.txt', gzip)).headers.get('etag');
    // For an old file, the file system's clock has moved on too.
    do {
      writeFiles(files, { 'a.txt': 'b'.repeat(1000) });
      utimesSync(file, 1000, 1000);
    } while (later > 0 && statSync(file).ctimeMs === ctimeMs);
    const response = await get('/a.txt', { ...gzip, 'if-none-match': etag });
    expect(String(gunzipSync(await response.arrayBuffer()))).toBe('b'.repeat(1000));
  });

  it('is the same for a copy with another date, and differs for each encoding', async () => {
    const [one, other] = [1, 2].map(() => appWith({ 'a.txt': 'a'.repeat(1000) }));
    utimesSync(join(other.files, 'a.txt'), 1000, 1000);
    const tagsOf = ({ header }) =>
      Promise.all(
        ['', 'gzip', 'br'].map((name) => header('/a.txt', 'etag', { 'accept-encoding': name })),
      );
    expect(await tagsOf(one)).toEqual(await tagsOf(other));
    expect(new Set(await tagsOf(one)).size).toBe(3);
  });
});

describe('a conditional or partial request', () => {
  const WHOLE = '0123456789';

  it.each([
    [{ 'if-none-match': '"x", TAG' }, 304, ''],
    [{ 'if-none-match': 'W/TAG' }, 304, ''],
    [{ 'if-none-match': '*' }, 304, ''],
    [{ 'if-none-match': 'TAG', range: 'bytes=99-' }, 304, ''],
    [{ 'if-none-match': '"x"' }, 200, WHOLE],
    [{ 'if-modified-since': 'Fri, 01 Jan 2100 00:00:00 GMT' }, 200, WHOLE],
    [{ 'if-match': '"x", TAG' }, 200, WHOLE],
    [{ 'if-match': 'W/TAG' }, 412, ''],
    [{ range: 'bytes=2-3', 'if-range': 'TAG' }, 206, '23'],
    [{ range: 'bytes=2-3', 'if-range': 'W/TAG' }, 200, WHOLE],
    [{ range: 'bytes=2-3', 'if-range': '"x"' }, 200, WHOLE],
    [{ range: 'Bytes=-99' }, 206, WHOLE],
    [{ range: 'bytes=0-1, 2-3' }, 206, '0123'],
    [{ range: 'bytes=0-1,99-' }, 206, '01'],
    [{ range: 'bytes=0-1,8-9' }, 200, WHOLE],
    [{ range: 'bytes=-0' }, 416, ''],
    [{ range: 'bytes=-' }, 200, WHOLE],
    [{ range: 'lines=0-1' }, 200, WHOLE],
  ])('with %j gets %i', async (given, status, text) => {
    const { get, header } = appWith({ 'a.txt': WHOLE });
    const etag = await header('/a.txt', 'etag');
    const response = await get(
      '/a.txt',
      Object.entries(given).map(([name, value]) => [name, value.replace('TAG', etag)]),
    );
    expect([response.status, await response.text()]).toEqual([status, text]);
    expect(response.headers.get('cache-control')).toBe(status < 400 ? 'no-cache' : 'no-store');
  });

  it('is whole for HEAD, and for an empty file', async () => {
    const { get } = appWith({ 'a.txt': WHOLE, 'empty.txt': '' });
    const range = { range: 'bytes=-2' };
    const responses = [await get('/a.txt', range, 'HEAD'), await get('/empty.txt', range)];
    expect(responses.map(({ status, headers }) => [status, headers.get('content-length')])).toEqual(
      [
        [200, '10'],
        [200, '0'],
      ],
    );
  });
});
