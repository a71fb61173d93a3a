// Tests of dist/elements.min.js that need a wheel, a finger, a window of a given size or a late script.
import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from '../../test/support/browser.js';

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

const long = '<p>A line of the terms.</p>'.repeat(100);

const frames = (page: Page) =>
  page.evaluate(async () => {
    for (let count = 0; count < 10; count++) await new Promise(requestAnimationFrame);
  });

/** The script comes after the first paint. */
async function open(markup: string, options: BrowserContextOptions = {}): Promise<Page> {
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    const body = `<!doctype html><link rel="stylesheet" href="theme.css">${markup}`;
    const folder = pathname.endsWith('.css') ? 'elements' : 'dist';
    return route.fulfill(
      pathname === '/'
        ? { contentType: 'text/html', body }
        : { path: join(root, folder, pathname) },
    );
  });
  await page.goto('http://localhost/');
  await frames(page);
  await page.addScriptTag({ url: '/elements.min.js', type: 'module' });
  await frames(page);
  return page;
}

it.each([
  ['the window', ''],
  ['the body', 'html { overflow: hidden; height: 100% } body { overflow: auto; height: 100% }'],
  ['a box', 'main { overflow: auto; height: 90vh }'],
])('lets no wheel, finger or key scroll %s until it closes', async (_kind, style) => {
  const page = await open(
    `<style>${style}</style><main>${long}<sconce-dialog open heading="A">Text</sconce-dialog></main>`,
    { hasTouch: true },
  );
  const session = await page.context().newCDPSession(page);
  const top = async () => (await frames(page), (await page.locator('p').first().boundingBox())!.y);
  const before = await top();
  for (const [x, y] of [
    [50, 360],
    [640, 360],
  ]) {
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, 300);
    await session.send('Input.synthesizeScrollGesture', {
      x,
      y,
      yDistance: -200,
      speed: 5000,
      gestureSourceType: 'touch',
    });
    await page.mouse.click(x, y);
    await page.keyboard.press('PageDown');
  }
  expect(await top()).toBe(before);
  await page.keyboard.press('Escape');
  await frames(page);
  await page.mouse.wheel(0, 300);
  await expect.poll(top).toBeLessThan(before);
});

it('leaves the page at its top when the script is late, whether it is open or closed', async () => {
  for (const state of ['open', '']) {
    const page = await open(
      `${long}<sconce-dialog ${state} heading="A"><input autofocus></sconce-dialog>`,
    );
    expect(await page.evaluate(() => [scrollY, document.activeElement!.localName])).toEqual([
      0,
      state ? 'input' : 'body',
    ]);
  }
});

it('shows its heading, some content and its actions at 400% zoom', async () => {
  const page = await open(
    `<sconce-dialog open heading="Terms">${long}<button slot="actions" autofocus>Agree</button></sconce-dialog>`,
    { viewport: { width: 320, height: 200 }, reducedMotion: 'reduce' },
  );
  for (const selector of ['h2', '[part=close]', 'p >> nth=0', '[autofocus]']) {
    const { x, y, width, height } = (await page.locator(selector).boundingBox())!;
    expect([selector, x >= 0 && y >= 0 && x + width <= 320 && y + height <= 200]).toEqual([
      selector,
      true,
    ]);
  }
});
