import type { Page } from 'playwright-core';
import { vi } from 'vitest';
import { it as demoTest } from './demo-page.js';

// The first visit builds the site.
const BUILD_TIME = 300_000;

/** `it`, with a function that opens a page of the manual's site and waits until its script runs. */
export const it = demoTest.extend<{ open: (path: string) => Promise<void> }>({
  open: ({ page }, use) =>
    use(async (path) => {
      await page.goto(`/manual${path}`, { timeout: BUILD_TIME });
      await hydrated(page);
    }),
});

/** Call this at the top of each file that uses `it`. */
export const allowTimeForBuild = () => vi.setConfig({ testTimeout: BUILD_TIME });

/** The router marks the history's entry once the page's outlet is live. */
export const hydrated = (page: Page) => page.waitForFunction(() => history.state?.sconce);
