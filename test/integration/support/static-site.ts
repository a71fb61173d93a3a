import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import type { Browser } from 'playwright-core';
import { onTestFinished } from 'vitest';

/** Serves a folder's files as they are until the test ends, and gives the folder's URL. */
export async function serveFolder(folder: string, { path = '/', isCdn = false } = {}) {
  const server = createServer(({ url = '/' }, response) => {
    const { pathname } = new URL(url, 'http://localhost');
    const file = join(folder, pathname.slice(path.length));
    if (pathname.startsWith(path) && fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
      response.setHeader('content-type', getMimeType(file) ?? 'text/plain');
      if (isCdn) response.setHeader('access-control-allow-origin', '*');
      response.end(fs.readFileSync(file));
    } else {
      response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
}

/** Opens a page until the test ends. `problems` are its warnings and errors, and `scripts` the URLs that it ran. */
export async function visit(browser: Browser, url: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const problems: string[] = [];
  const scripts: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    const isNoise =
      /^Lit is in dev mode/.test(message.text()) || /favicon/.test(message.location().url);
    if (/warning|error/.test(message.type()) && !isNoise) problems.push(message.text());
  });
  page.on(
    'request',
    (request) => request.resourceType() === 'script' && scripts.push(request.url()),
  );
  await page.goto(url);
  const shows = (text: string) =>
    page
      .getByText(text)
      .first()
      .waitFor({ timeout: 20_000 })
      .catch((cause) =>
        Promise.reject(new Error([`No "${text}"`, ...problems].join('\n'), { cause })),
      );
  return { page, problems, scripts, shows };
}
