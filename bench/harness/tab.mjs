import { setTimeout } from 'node:timers/promises';

/**
 * Opens a page of its own, in its own process, that runs `script`. Its container holds `markup`, and
 * it can import `lazyScript` as /lazy.js. Nothing leaves the browser.
 */
export async function openTab(browser, script, { hidden, markup = '', lazyScript } = {}) {
  const page = await browser.newPage();
  page.on('pageerror', (error) => {
    throw error;
  });
  // An isolated page gets a timer that counts in 5 µs, not 100.
  const headers = {
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  };
  const html = `<!doctype html><style>.danger { background: pink }</style>
    <script type="module" src="/bench.js"></script><div id="app" ${hidden ? 'hidden' : ''}>${markup}</div>`;
  const scripts = { '/bench.js': script, '/lazy.js': lazyScript };
  await page.route('**', (route) => {
    const body = scripts[new URL(route.request().url()).pathname];
    return body
      ? route.fulfill({ body, contentType: 'text/javascript', headers })
      : route.fulfill({ body: html, contentType: 'text/html', headers });
  });
  await page.goto('http://localhost/');
  await page.waitForFunction(() => globalThis.bench);
  const session = await page.context().newCDPSession(page);
  const call = (step, name) =>
    page.evaluate(([key, text]) => globalThis.bench[key](text), [step, name]);

  return {
    session,
    call,
    names: await page.evaluate(() => globalThis.bench.names),
    close: () => page.close(),
    async time(name) {
      await call('prepare', name);
      return call('act', name);
    },
    /** Tidies up after an operation. False if that takes over `limit` ms: the tab is then spent. */
    async rest(name, limit) {
      const resting = call('rest', name).then(() => true);
      return Promise.race([resting, setTimeout(limit, false, { ref: false })]);
    },
    /** Bytes of JavaScript heap in use after collection. */
    async heap() {
      await session.send('HeapProfiler.collectGarbage');
      await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Runtime.getHeapUsage')).usedSize;
    },
  };
}
