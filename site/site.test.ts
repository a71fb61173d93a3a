import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect } from 'vitest';
import { siteFiles } from '../scripts/manual/build-site.mjs';
import { readSamples } from '../scripts/manual/read-samples.mjs';
import { root } from '../scripts/root.mjs';
import { eventually, it } from '../test/support/demo-page.js';
import { pathOf } from './build/render-page.mjs';

// The first visit builds it.
const SLOW = { timeout: 300_000 };
const paths = readSamples(root).map(({ page }) => pathOf(page));
const open = (page, path) => page.goto(`/manual${path}`, SLOW);

it('is linked from the demos, lists every page, and has no broken link', SLOW, async ({ page }) => {
  await page.goto('./');
  await page.getByRole('link', { name: 'Read the manual' }).click(SLOW);
  await page.locator('#contents').waitFor(SLOW);
  const listed = await page
    .locator('#contents a, .home')
    .evaluateAll((links) => links.map((link) => link.pathname.slice('/manual'.length)));
  expect(listed.sort()).toEqual(paths.toSorted());
  const fileOf = (path) => join(siteFiles, path, extname(path) ? '' : 'index.html');
  const broken = paths.flatMap((path) =>
    [
      ...readFileSync(fileOf(path), 'utf8').matchAll(/<[^<>]* (?:href|src)="(?!https?:)([^"]*)"/g),
    ].flatMap(([, address]) => {
      const { pathname, hash } = new URL(address, `http://localhost/manual${path}`);
      const file = fileOf(pathname.slice('/manual'.length));
      const isThere =
        pathname.startsWith('/manual/') &&
        existsSync(file) &&
        (!hash || readFileSync(file, 'utf8').includes(`id="${hash.slice(1)}"`));
      return isThere ? [] : `${path} → ${address}`;
    }),
  );
  expect(broken).toEqual([]);
});

it('passes axe and fits a phone, on every page, light and dark in turn', SLOW, async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.addInitScript({ path: join(root, 'node_modules/axe-core/axe.min.js') });
  for (const [at, path] of paths.entries()) {
    await page.emulateMedia({ colorScheme: at % 2 ? 'dark' : 'light' });
    await open(page, path);
    await page.locator('sconce-combobox:not([sconce-ssr])').waitFor();
    const found = await page.evaluate(async () => [
      document.documentElement.scrollWidth,
      ...(await axe.run()).violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`),
    ]);
    expect(found, path).toEqual([320]);
  }
});

it('finds a section by keyboard, and goes there without a page load', SLOW, async ({ page }) => {
  await open(page, '/');
  await page.locator('sconce-combobox:not([sconce-ssr])').waitFor();
  await page.evaluate(() => (globalThis.isSamePage = true));
  await page.getByRole('combobox', { name: 'Search' }).pressSequentially('pgbouncr');
  await page.getByRole('option', { name: 'Your PostgreSQL server › PgBouncer' }).waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await eventually(() =>
    page.evaluate(() => [globalThis.isSamePage, location.hash, scrollY > 0]),
  ).toEqual([true, '#pgbouncer', true]);
  expect(await page.textContent('[aria-current]')).toBe('Your PostgreSQL server');
});

it('runs a sample in its place, and every sample without an error', SLOW, async ({ page }) => {
  await open(page, '/getting-started');
  await page.getByText('Run this sample').scrollIntoViewIfNeeded();
  await page.locator('live-sample:defined').waitFor();
  await page.getByText('Run this sample').click();
  await page.frameLocator('iframe').getByText('Apples: 3').click();
  expect(await page.frameLocator('iframe').locator('samp').textContent()).toBe('4');
  for (const name of readdirSync(join(siteFiles, 'samples')).filter((one) => one.endsWith('.html')))
    await open(page, `/samples/${name}`);
});

it('can be read without script', SLOW, async ({ browser, demos }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(`${demos.url}manual/`, SLOW);
  await page.locator('#contents').getByText('Signals').click();
  await page.getByRole('heading', { name: 'Effects and owners' }).waitFor();
  expect([
    await page.locator('.hljs-keyword').first().textContent(),
    await page.locator('search').isVisible(),
  ]).toEqual(['import', false]);
  await page.close();
});
