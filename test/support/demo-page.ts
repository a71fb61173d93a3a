import type { Browser, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { launchChromium } from './browser.js';
import { startDemos, type Demos } from './demo-server.js';

interface Fixtures {
  demos: Demos;
  browser: Browser;
  page: Page;
}

/** `it`, with a fresh page based at demos/. A page error or console warning fails the test. */
export const it = test.extend<Fixtures>({
  demos: [
    // eslint-disable-next-line no-empty-pattern -- vitest requires a pattern here.
    async ({}, use) => {
      const demos = await startDemos();
      await use(demos);
      await demos.close();
    },
    { scope: 'file' },
  ],
  browser: [
    // eslint-disable-next-line no-empty-pattern -- as above.
    async ({}, use) => {
      const browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    { scope: 'file' },
  ],
  page: async ({ demos, browser }, use) => {
    const context = await browser.newContext({ baseURL: `${demos.url}demos/` });
    const problems: string[] = [];
    context.on('weberror', (error) => problems.push(String(error.error())));
    context.on('console', (message) => {
      // lit-html's development build announces itself with a warning on every page.
      const isBanner = message.text().startsWith('Lit is in dev mode');
      // Chromium says so of any `autofocus` in a sample's frame, even one in a closed dialog.
      const isFrameNotice = message.text().startsWith('Blocked autofocusing');
      if (['warning', 'error'].includes(message.type()) && !isBanner && !isFrameNotice) {
        problems.push(message.text());
      }
    });
    await use(await context.newPage());
    await context.close();
    expect(problems).toEqual([]);
  },
});

/** `expect.poll`, with time enough for a busy machine. */
export function eventually<T>(read: () => Promise<T>) {
  return expect.poll(read, { timeout: 10_000 });
}
