// Pages that a real server is still streaming, in Chromium, under a strict policy.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { build } from 'esbuild';
import { createApp, renderToStream, serve } from 'sconce/server';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { source, views } from './fixtures/streamed-views.js';
import { deferred } from './support/async.js';
import { launchChromium } from './support/browser.js';
import { testedBuild } from './support/tested-build.mjs';

const ENTRY = `
  import { hydrate } from 'sconce/hydrate';
  import { source, views } from './fixtures/streamed-views.js';
  const container = document.querySelector('#app');
  window.loads = source.loads;
  window.runs = (window.runs ?? 0) + 1;
  hydrate(views[container.dataset.view], container);`;

let browser;
let script;

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    format: 'esm',
    tsconfigRaw: {},
    conditions: [testedBuild],
  });
  script = outputFiles[0].text;
  browser = await launchChromium();
});

afterAll(() => browser?.close());

const strictPolicy = (nonce) => `default-src 'none'; script-src 'nonce-${nonce}'`;
const pageOf = (name, mode = '', rest = '') =>
  `<!doctype html><script type="module" ${mode} src="/entry.js"></script><body><div id="app" data-view="${name}"><!--app--></div>${rest}</body>`;

/** Makes each of the server's loads wait for the test. */
function holdLoads() {
  const gates = new Map();
  const gate = (key) => gates.get(key) ?? gates.set(key, deferred()).get(key);
  source.load = (key) => (key.startsWith('early') ? `${key} from the server` : gate(key).promise);
  return {
    send: (...keys) => keys.forEach((key) => gate(key).resolve(`${key} from the server`)),
    fail: (key) => gate(key).reject(new Error('It is down.')),
  };
}

async function visit(url, { holdsScript = false, hasClock = false }) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) => message.text().startsWith('Lit is in dev mode') || problems.push(message.text()),
  );
  const code = deferred();
  await page.route('**/entry.js', async (route) => {
    await (holdsScript && code.promise);
    await route.fulfill({ contentType: 'text/javascript', body: script });
  });
  await (hasClock && page.clock.install());
  await page.goto(url, { waitUntil: 'commit' });
  const shows = (text) => page.getByText(text, { exact: true }).first().waitFor();
  return {
    page,
    problems,
    shows,
    sendScript: code.resolve,
    started: () => page.waitForFunction(() => window.runs),
    loads: () => page.evaluate(() => window.loads),
    async counts(...names) {
      for (const name of names) {
        await page.click(`#${name}`);
        await shows(`${name} 1`);
      }
    },
  };
}

async function open(name, { path = '', rest = '', holdsScript = false, ...options } = {}) {
  const gates = holdLoads();
  const app = createApp({
    view: views[name],
    template: pageOf(name, '', rest),
    order: 'out-of-order',
    timeout: Infinity,
    contentSecurityPolicy: strictPolicy,
    onError() {},
    ...options,
  });
  const server = await serve(app, { port: 0 });
  onTestFinished(() => server.close(0));
  return { ...gates, ...(await visit(new URL(path, server.url).href, { holdsScript })) };
}

describe('a page that streams out of order', { timeout: 60_000 }, () => {
  it('is live around its fallbacks, and in each section as it arrives', async () => {
    const { page, counts, send, shows, loads, problems } = await open('shell', {
      rest: '<footer>Foot</footer>',
    });
    await counts('top', 'light', 'holder', 'inner', 'keyed', 'bottom');
    await shows('Foot');
    send('b');
    await counts('second');
    await shows('Waiting for c');
    send('a');
    await counts('late');
    expect(await page.evaluate(() => document.readyState)).toBe('loading');
    send('c');
    await counts('third');
    await page.waitForLoadState();
    expect(await page.locator('.data').allTextContents()).toEqual(
      expect.arrayContaining(['early-->', 'a', 'b', 'c'].map((key) => `${key} from the server`)),
    );
    expect([
      await page.locator('i, template, body script').count(),
      await page.evaluate(() => window.runs),
    ]).toEqual([0, 1]);
    expect([await loads(), problems]).toEqual([[], []]);
  });

  it('hydrates the sections that came before its script', async () => {
    const { counts, send, shows, sendScript, loads, problems } = await open('shell', {
      holdsScript: true,
    });
    await shows('Waiting for b');
    send('a', 'b');
    await shows('b from the server');
    sendScript();
    await counts('top', 'late', 'second');
    send('c');
    await counts('third');
    expect([await loads(), problems]).toEqual([[], []]);
  });

  it("has a live fallback, and then adopts the server's nodes", async () => {
    const { page, counts, send, shows, problems } = await open('fallback');
    await counts('cancel');
    await page.evaluate(() =>
      document.addEventListener(
        'sconce-swap',
        ({ detail }) => (window.sent = detail[1].querySelector('p')),
        true,
      ),
    );
    send('a');
    await shows('a from the server');
    await page.waitForLoadState();
    expect([
      await page.evaluate(() => window.sent.isConnected),
      await page.locator('#cancel').count(),
      problems,
    ]).toEqual([true, 0, []]);
  });

  it('brings a late section up to date with what the visitor has changed', async () => {
    const { page, started, send, shows, loads, problems } = await open('changing');
    await started();
    await page.getByText('Add').click();
    send('a');
    await shows('a from the server 1');
    expect([await page.getAttribute('main p', 'title'), await loads(), problems]).toEqual([
      '1',
      [],
      [],
    ]);
  });

  it('drops a section that the visitor has closed', async () => {
    const { page, send, shows, problems } = await open('changing');
    await page.getByText('Hide').click();
    await shows('Hidden');
    send('a', 'b');
    await shows('b from the server');
    expect([await page.textContent('main'), problems]).toEqual(['Hidden', []]);
  });

  it('does not wait for a section whose key has changed', async () => {
    const { page, send, shows, loads, problems } = await open('changing');
    await page.getByText('Switch').click();
    await shows('z from the browser 0');
    send('a', 'b');
    await shows('b from the server');
    expect([await page.textContent('main'), await loads(), problems]).toEqual([
      'z from the browser 0',
      ['z'],
      [],
    ]);
  });

  it('gives a new reader the value that is on its way', async () => {
    const { page, send, shows, loads, problems } = await open('changing');
    await page.getByText('Peek').click();
    await shows('Waiting for a');
    send('a');
    await shows('a from the server');
    await shows('a from the server 0');
    expect([await loads(), problems]).toEqual([[], []]);
  });

  it.each([
    ['another route', '/', 'Leave', 'Other', []],
    ['other parameters', '/item/a', 'Next', 'z from the browser', ['z']],
  ])('navigates to %s, and stays there', async (_name, path, link, text, loaded) => {
    const { page, counts, send, shows, loads, problems } = await open('routed', { path });
    await counts('top');
    await page.getByText(link).click();
    await shows(text);
    send('a', 'b');
    await shows('b from the server');
    await shows('top 1');
    expect(await page.textContent('main')).toMatch(new RegExp(`^(Next)?${text}$`));
    expect([await loads(), problems]).toEqual([loaded, []]);
  });

  it.each([
    ['gets its section', ({ send }) => send('a'), 'a from the server', []],
    ['loads a section that has failed', ({ fail }) => fail('a'), 'a from the browser', ['a']],
    ['is left', ({ page }) => page.getByText('Leave').click(), 'other from the browser', ['other']],
  ])('has a live page with a guard, wait and error, which %s', async (_name, act, text, loaded) => {
    const visitor = await open('guarded');
    await visitor.counts('page');
    await act(visitor);
    await visitor.shows(text);
    visitor.send('a', 'b');
    await visitor.shows('b from the server');
    expect(await visitor.page.locator('#page').allTextContents()).toEqual(
      loaded.includes('other') ? [] : ['page 1'],
    );
    expect([await visitor.loads(), visitor.problems]).toEqual([loaded, []]);
  });

  it('tries a section that fails late in the browser, and keeps the state around it', async () => {
    const { counts, fail, shows, loads, problems } = await open('failing');
    await counts('kept');
    fail('a');
    await shows('a from the browser');
    await shows('kept 1');
    await shows('Waiting for b');
    expect([await loads(), problems]).toEqual([['a'], []]);
  });

  it('tries a section that fails with no boundary too', async () => {
    const { counts, fail, shows } = await open('failing');
    await counts('kept');
    fail('b');
    await shows('b from the browser');
    await shows('Waiting for a');
  });

  it('still hydrates at its end under a policy that allows no inline script', async () => {
    const { send, shows, counts, loads, problems } = await open('shell', {
      order: 'in-order',
      contentSecurityPolicy: () => "script-src 'self'",
    });
    await shows('top 0');
    send('a', 'b', 'c');
    await expect.poll(loads, { timeout: 30_000 }).toEqual([]);
    await counts('top', 'keyed', 'third');
    expect([await loads(), problems]).toEqual([[], []]);
  });
});

describe("a stream in a server of one's own", { timeout: 60_000 }, () => {
  const TIME_LIMIT = 600_000;

  async function openOwn() {
    const gates = holdLoads();
    const [before, after] = pageOf('shell', 'async').split('<!--app-->');
    let answer;
    const server = createServer((_request, response) => {
      // An async script may run before the parser has reached the body.
      const [tag] = /<script.*<\/script>/.exec(before);
      answer = response.writeHead(200, { 'content-type': 'text/html' });
      response.write(before.replace(tag, '') + tag);
      Readable.fromWeb(renderToStream(views.shell, { order: 'out-of-order', timeout: TIME_LIMIT }))
        .on('end', () => response.end(after))
        .pipe(response, { end: false });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const visited = await visit(`http://127.0.0.1:${server.address().port}/`, { hasClock: true });
    return { ...gates, ...visited, answer };
  }

  it('is live with an async script', async () => {
    const { counts, send, loads, problems } = await openOwn();
    await counts('top', 'holder');
    send('a');
    await counts('late');
    expect([await loads(), problems]).toEqual([[], []]);
  });

  it.each([
    [
      'the connection is lost',
      (answer, page) => (answer.destroy(), page.clock.fastForward(2 * TIME_LIMIT)),
    ],
    ['it ends in a section', (answer) => answer.end('<template><p>Half')],
    [
      'it ends in a value',
      (answer) => answer.end('<script type="application/json" data-sconce-state>[[1,'),
    ],
  ])('has the browser load what is missing when %s', async (_name, breakOff) => {
    const { page, counts, send, shows, answer, loads } = await openOwn();
    send('a');
    await counts('top', 'late');
    await breakOff(answer, page);
    await shows('c from the browser');
    await counts('second', 'third');
    expect((await loads()).sort()).toEqual(['b', 'c']);
  });
});

describe('a page that streams in order', { timeout: 60_000 }, () => {
  const order = 'in-order';

  it('has live components before the pause, and repeats a click on the template that holds it', async () => {
    const { page, counts, send, shows, loads, problems } = await open('shell', { order });
    await counts('light', 'inner', 'keyed');
    await page.click('#top');
    await page.click('#holder');
    send('a');
    await shows('holder 1');
    await counts('late');
    send('b', 'c');
    await shows('top 1');
    expect([await loads(), problems]).toEqual([[], []]);
  });

  it.each([
    ['a boundary', 'bounded', 'before'],
    ['a closed shadow root', 'closed', 'keyed'],
  ])('is live before a pause in %s', async (_name, name, button) => {
    const { page, counts, send, loads, problems } = await open(name, { order });
    await counts(button);
    send('a');
    await page.waitForLoadState();
    expect([await loads(), problems]).toEqual([[], []]);
  });

  it('leaves its script for the end if the rest of the page has something that it may need', async () => {
    const { page, send, shows } = await open('bounded', { order, rest: '<p id="foot"></p>' });
    await page.click('#before');
    expect(await page.evaluate(() => window.runs)).toBe(undefined);
    send('a');
    await shows('before 1');
  });
});

describe('a click before hydration', { timeout: 60_000 }, () => {
  it('is repeated once, in shadow roots and lazy elements too', async () => {
    const { page, shows, sendScript, problems } = await open('clicks', { holdsScript: true });
    await page.waitForSelector('output', { state: 'attached' });
    await page.evaluate(() =>
      document.addEventListener('click', () => (window.heard = (window.heard ?? 0) + 1)),
    );
    for (const target of ['#top', '#top', '#shadow', '#light', '#lazy', 'x-closed'])
      await page.click(target);
    sendScript();
    for (const text of ['top 2', 'shadow 1', 'light 1', 'lazy 1']) await shows(text);
    await page.click('#top');
    await shows('top 3');
    expect([
      await page.getAttribute('x-closed', 'count'),
      await page.evaluate(() => window.heard),
      problems,
    ]).toEqual(['1', 7, []]);
  });

  it('is not repeated if the browser has acted on it', async () => {
    const { page, sendScript } = await open('clicks', { holdsScript: true });
    for (const id of ['reset', 'link', 'box', 'summary', 'submit', 'plain'])
      await page.click(`#${id}`);
    await page.click('#label', { position: { x: 3, y: 8 } });
    await page.click('#opener');
    sendScript();
    await page.locator('output', { hasText: 'plain' }).waitFor();
    expect([
      await page.textContent('output'),
      await page.locator(':checked, [open], :popover-open').count(),
    ]).toEqual([' plain', 4]);
  });

  it('comes after the text that was typed, and spares a button that has been disabled', async () => {
    const { page, sendScript } = await open('clicks', { holdsScript: true });
    await page.fill('#text', 'typed');
    for (const id of ['save', 'order', 'order', 'plain']) await page.click(`#${id}`);
    sendScript();
    await page.locator('output', { hasText: 'plain' }).waitFor();
    expect(await page.textContent('output')).toBe(' typed order plain');
  });

  it('reaches a component that hydrates after the template around it, and each only once', async () => {
    const { page, shows } = await open('nested');
    await page.waitForLoadState();
    await page.click('button');
    await shows('1');
    await page.locator('x-toggle').evaluate((host) => host.removeAttribute('defer-hydration'));
    await shows('toggle 1');
    expect(await page.textContent('output')).toBe('1');
  });

  it('reaches a template that hydrates after the component in it, and each only once', async () => {
    const { page, send, shows } = await open('around', { order: 'in-order' });
    await page.click('button');
    await shows('toggle 1');
    send('a');
    await shows('1');
    expect(await page.textContent('button')).toBe('toggle 1');
  });
});
