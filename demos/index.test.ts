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
