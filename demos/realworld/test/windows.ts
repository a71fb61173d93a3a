import { createRequire } from 'node:module';
import type { Browser, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

/** A visitor's window on the demo. An uncaught error or a warning of Sconce's fails the test. */
export async function openWindow(browser: Browser, root: string, options = {}) {
  // The first request starts the app and makes its database, which takes long on a busy machine.
  await (await fetch(`${root}demos/realworld/`)).text();
  const context = await browser.newContext({ baseURL: `${root}demos/realworld/`, ...options });
  context.setDefaultTimeout(60_000);
  const problems: string[] = [];
  context.on('weberror', (error) => problems.push(String(error.error())));
  context.on('console', (message) => {
    if (/\[[a-z-]+]$/.test(message.text())) problems.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  return context.newPage();
}

/** Loads a page, and waits until it is live. */
export async function visit(page: Page, path: string) {
  const socket = page.waitForEvent('websocket', (one) => one.url().endsWith('/live'));
  await Promise.all([socket, page.goto(path)]);
}

export const link = (page, name) => page.getByRole('link', { name, exact: true }).first();
export const button = (page, name) => page.getByRole('button', { name }).first();
export const heading = (page, name) => page.getByRole('heading', { name, level: 1 }).waitFor();
export const titles = (page) => page.locator('.preview h2').allInnerTexts();

export async function submit(page: Page, name: string, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    await page.getByLabel(label, { exact: true }).fill(value);
  }
  await button(page, name).press('Enter');
}

export async function expectAccessible(page: Page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') });
  const found = await page.evaluate(`axe.run().then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ': ' + html)))`);
  expect(found, page.url()).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
}
