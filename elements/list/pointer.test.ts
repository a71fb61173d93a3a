// Tests of dist/elements.min.js that need a wheel, a scroll bar or a dense screen.
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { chromiumFlags } from '../../test/programs/chromium-flags.mjs';
import { findChromium } from '../../test/programs/find-browsers.mjs';

const COUNT = 1_000_000;
const body = `<!doctype html>
  <style>
    body { margin: 0 }
    sconce-list { width: 200px; height: 300px }
    ::-webkit-scrollbar { width: 20px }
    ::-webkit-scrollbar-thumb { min-height: 20px; background: gray }
    p { height: 48px; margin: 0 }
  </style>
  <script type="module" src="/elements.min.js"></script>
  <sconce-list><template><p data-text></p></template></sconce-list>`;

it('takes a real wheel and scroll bar through a million rows, at three device pixels to one', async () => {
  // An emulated pixel ratio does not lower the browser's limit, and Playwright hides scroll bars.
  const browser = await chromium.launch({
    executablePath: findChromium()!,
    args: [...chromiumFlags, '--force-device-scale-factor=3'],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: null });
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname === '/'
        ? { contentType: 'text/html', body }
        : { path: join(root, 'dist', pathname) },
    );
  });
  await page.goto('http://localhost/');
  const ratio = await page.evaluate((length) => {
    document.querySelector('sconce-list')!.items = Array.from({ length }, (_, id) => id);
    return devicePixelRatio;
  }, COUNT);
  expect(ratio).toBe(3);
  const position = () =>
    page.evaluate(() => {
      const row = document.elementFromPoint(10, 1)!;
      return Number(row.textContent) * 48 - row.getBoundingClientRect().top;
    });
  const isAt = (wanted: number, slack = 1.5) =>
    expect
      .poll(async () => Math.abs((await position()) - wanted), { timeout: 10_000 })
      .toBeLessThan(slack);
  const last = COUNT * 48 - 300;
  await isAt(0);

  await page.mouse.move(190, 10);
  await page.mouse.down();
  await page.mouse.move(190, 150, { steps: 3 });
  await isAt(last / 2, last / 100);
  await page.mouse.move(190, 310, { steps: 3 });
  await isAt(last);
  await page.mouse.up();

  await page.evaluate(() => document.querySelector('sconce-list')!.scrollToIndex(800_000));
  let wanted = 800_000 * 48;
  await isAt(wanted);
  await page.mouse.move(50, 50);
  for (const distance of [100, 100, -53, 40_000, 100, -600]) {
    await page.mouse.wheel(0, distance);
    await isAt((wanted += distance));
  }
}, 60_000);
