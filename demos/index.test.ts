import { readdirSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { eventually, it } from '../test/support/demo-page.js';

// A demo with a database makes it at the first visit.
vi.setConfig({ testTimeout: 240_000 });

const folders = readdirSync(new URL('.', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

it.for(folders)('links to the %s demo, which links back', async (folder, { page }) => {
  page.setDefaultTimeout(200_000);
  await page.goto('./');
  await page.locator(`.card a[href="${folder}/"]`).click();
  await page.waitForURL(`${folder}/`);
  await page.getByRole('link', { name: 'Sconce demos' }).click();
  await eventually(() => page.title()).toBe('Sconce demos');
});

it.for(['.', ...folders])('fits %s/ on a narrow phone', async (folder, { page }) => {
  page.setDefaultTimeout(200_000);
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto(`${folder}/`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

it.for(['gallery', 'admin'])(
  'opens %s/ at its top on a phone, and keeps still, when its script is late',
  async (folder, { page }) => {
    await page.setViewportSize({ width: 375, height: 667 });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route('**/elements.min.js', (route) => released.then(() => route.continue()));
    await page.goto(`${folder}/`, { waitUntil: 'commit' });
    await page.locator('sconce-dialog').waitFor({ state: 'attached' });
    await page.waitForFunction(() => performance.getEntriesByType('paint').length > 0);
    expect(await page.locator('sconce-dialog p').isVisible()).toBe(false);
    release();
    await page.getByRole('listitem').first().waitFor();
    const [top, shift] = await page.evaluate(async () => {
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type: 'layout-shift', buffered: true });
      return [scrollY, observer.takeRecords().reduce((sum, { value }) => sum + value, 0)];
    });
    expect(top).toBe(0);
    expect(shift).toBeLessThan(0.05);
  },
);
