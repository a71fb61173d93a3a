// What Chromium itself tells a screen reader, and what a test tool finds.
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { html } from 'sconce';
import 'sconce/elements/dialog';
import 'sconce/elements/field';
import 'sconce/elements/tabs';
import { renderToString } from 'sconce/server';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { root } from '../scripts/root.mjs';
import { launchChromium } from '../test/support/browser.js';

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

async function open(body: string): Promise<Page> {
  const page = await browser.newPage();
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    // The runner builds dist/elements.min.js for a test that names it.
    return route.fulfill(
      pathname === '/'
        ? {
            contentType: 'text/html',
            body: `<!doctype html><script type="module" src="/elements.min.js"></script>${body}`,
          }
        : { path: join(root, 'dist', pathname) },
    );
  });
  await page.goto('http://localhost/');
  return page;
}

/** Each control and dialog in the tree, as its role, name and description. */
async function controlsIn(page: Page, roles = /box|switch|dialog|tablist/): Promise<string[]> {
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send('Accessibility.getFullAXTree');
  return nodes
    .filter(({ ignored, role }) => !ignored && roles.test(role?.value))
    .map(
      ({ role, name, description }) => `${role!.value}|${name?.value}|${description?.value ?? ''}`,
    )
    .sort();
}

it('gives a field the role, name and description that a native input gets', async () => {
  const cases = [
    'aria-label="Label"',
    'aria-label=" "',
    'aria-label="Label" aria-labelledby="one two"',
    'aria-labelledby="missing" aria-label="Label"',
    'aria-describedby="two one"',
    'aria-describedby="one" aria-description="Words"',
    'aria-description="Words" title="Tip"',
    'title="Tip"',
    'role="searchbox" aria-label="Find"',
  ];
  const targets = '<p id="one">One <img alt="picture"></p><p id="two" hidden>Two</p>';
  const [native, ours] = await Promise.all(
    [
      (more: string) => `<label>Own<input ${more}></label>`,
      (more: string) => `<sconce-field label="Own" ${more}></sconce-field>`,
    ].map(async (markup) => controlsIn(await open(targets + cases.map(markup).join('')))),
  );
  expect(native).toHaveLength(cases.length);
  expect(ours).toEqual(native);
});

it('has one node for each control, which Playwright finds too', async () => {
  const page = await open(`<p id="note">Note</p>
    <sconce-field aria-label="Find" role="searchbox" hint="Hint" aria-describedby="note"></sconce-field>
    <sconce-switch aria-label="Lamp" aria-describedby="note">Text</sconce-switch>
    <sconce-combobox aria-labelledby="note"></sconce-combobox>
    <sconce-tabs aria-label="Parts" aria-describedby="note"><sconce-tab>One</sconce-tab></sconce-tabs>
    <label>Outer <sconce-field></sconce-field></label>
    <sconce-dialog role="alertdialog" aria-label="Sure?" aria-describedby="why"><p id="why">Why</p></sconce-dialog>`);
  expect(await controlsIn(page)).toEqual([
    'combobox|Note|',
    'searchbox|Find|Hint Note',
    'switch|Lamp|Note',
    'tablist|Parts|Note',
    'textbox|Outer|',
  ]);
  expect((await controlsIn(page, /generic/)).join()).not.toMatch(/Sure|Outer/);
  const count = (role: Parameters<Page['getByRole']>[0], name?: string) =>
    page.getByRole(role, { name }).count();
  expect([
    await count('searchbox'),
    await count('combobox', 'Note'),
    await count('alertdialog'),
  ]).toEqual([1, 1, 0]);
  await page.evaluate(() => document.querySelector('sconce-dialog')!.show());
  expect(await controlsIn(page)).toEqual(['alertdialog|Sure?|Why']);
  expect((await controlsIn(page, /generic/)).join()).not.toMatch(/Sure/);
  expect([await count('alertdialog'), await count('alertdialog', 'Sure?')]).toEqual([1, 1]);
});

it('names the control in the HTML from a server', async () => {
  const text = await renderToString(
    () => html`
      <sconce-field label="Own" aria-label="Find"></sconce-field>
      <sconce-tabs label="Own" aria-label="Parts"><sconce-tab>One</sconce-tab></sconce-tabs>
      <sconce-dialog role="alertdialog">Text</sconce-dialog>
    `,
  );
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.setContent(text);
  expect(await controlsIn(page)).toEqual(['tablist|Parts|', 'textbox|Find|']);
  expect(await page.locator('dialog').getAttribute('role')).toBe('alertdialog');
});
