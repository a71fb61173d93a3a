// The style sheet, in a page whose script comes only when the test lets it.
import { join } from 'node:path';
import { html } from 'sconce';
import 'sconce/elements/field';
import 'sconce/elements/toast';
import { renderToString } from 'sconce/server';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../scripts/root.mjs';
import { axeViolations } from '../test/support/axe.js';
import { launchChromium } from '../test/support/browser.js';

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser?.close());

async function open(markup, options = {}) {
  const page = await browser.newPage({ viewport: { width: 360, height: 640 }, ...options });
  onTestFinished(() => page.close());
  const files = { js: join(root, 'dist'), css: join(root, 'elements') };
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    const folder = files[pathname.split('.').at(-1)];
    const body = `<!doctype html><html lang="en"><title>Theme</title><link rel="stylesheet" href="theme.css"><style>:root { color-scheme: light dark }</style><main>${markup}</main>`;
    return route.fulfill(
      folder ? { path: join(folder, pathname) } : { body, contentType: 'text/html; charset=utf-8' },
    );
  });
  await page.goto('http://localhost/');
  return page;
}

const twoFrames = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

async function loadScript(page) {
  await twoFrames(page);
  await page.addScriptTag({ url: '/elements.min.js', type: 'module' });
  await twoFrames(page);
}

it('shifts the layout of a form by less than 0.05 when the script arrives, and by more without it', async () => {
  const form = `
    <form>
      <sconce-field name="name" label="Name" required></sconce-field>
      <sconce-field name="email" label="Email" hint="Only for the receipt."></sconce-field>
      <sconce-combobox name="city" label="City"><option>Lima</option><option>Oslo</option></sconce-combobox>
      <button>Send</button>
    </form>
    <p>${'Some text under the form. '.repeat(30)}</p>`;
  async function shiftOf(page) {
    await loadScript(page);
    return page.evaluate(() => {
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type: 'layout-shift', buffered: true });
      return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
    });
  }
  expect(await shiftOf(await open(form))).toBeLessThan(0.05);
  const row = form.replace('<form>', '<form style="display: flex; flex-wrap: wrap; gap: 8px">');
  expect(await shiftOf(await open(row))).toBeLessThan(0.05);
  const bare = await open(`<script>document.querySelector('link').remove()</script>${form}`);
  expect(await shiftOf(bare)).toBeGreaterThan(0.05);
});

const LONG = 'A text that is long enough to need a second line on a phone';
const TABS =
  '<sconce-tab name="a">One</sconce-tab><sconce-tab-panel name="a">First</sconce-tab-panel><sconce-tab name="b">Two</sconce-tab><sconce-tab-panel name="b">Other</sconce-tab-panel>';

it.for(['16px/1.5 sans-serif', '20px serif'])(
  'gives each tag the height that it will have, in the font %s',
  async (font) => {
    const cases = [
      '<sconce-field></sconce-field>',
      `<sconce-field label="${LONG}" hint="${LONG}" required></sconce-field>`,
      '<sconce-field label="A" hint="B" error="C"></sconce-field>',
      '<sconce-field label="" error="C"></sconce-field>',
      ...[
        'number',
        'search',
        'date',
        'time',
        'datetime-local',
        'color',
        'range',
        'file',
        'hidden',
      ].map((type) => `<sconce-field label="A" type="${type}"></sconce-field>`),
      '<sconce-field label="A" multiline></sconce-field>',
      '<sconce-field label="A" multiline>Its text</sconce-field>',
      '<sconce-field label="A" multiline rows="7"></sconce-field>',
      '<sconce-field label="A" hidden></sconce-field>',
      '<sconce-combobox label="A"><optgroup label="B"><option>C</option></optgroup></sconce-combobox>',
      '<sconce-combobox label="A" multiple><option>C</option></sconce-combobox>',
      '<sconce-switch>Lamp</sconce-switch>',
      `<sconce-switch>${LONG}</sconce-switch>`,
      `<sconce-tabs>${TABS}</sconce-tabs>`,
      `<sconce-tabs value="b">${TABS}</sconce-tabs>`,
      `<sconce-tabs vertical>${TABS}</sconce-tabs>`,
      '<sconce-list></sconce-list>',
      '<sconce-menu label="Actions"><button>Edit</button></sconce-menu>',
      '<sconce-menu><button slot="trigger">Actions</button><button>Edit</button></sconce-menu>',
      '<button>Save</button><sconce-tooltip>Saves it</sconce-tooltip>',
      '<sconce-dialog heading="A">Text</sconce-dialog><sconce-toast>Saved</sconce-toast>',
    ];
    const page = await open(
      cases.map((one) => `<section style="font:${font}">${one}</section>`).join(''),
    );
    const heights = () =>
      page
        .locator('section')
        .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().height));
    const before = await heights();
    await loadScript(page);
    const moved = (await heights()).flatMap((height, at) =>
      Math.abs(height - before[at]) > 1 ? `${before[at]} to ${height}: ${cases[at]}` : [],
    );
    expect(moved).toEqual([]);
  },
);

it("hides a closed dialog's content, whose autofocus does not scroll the page", async () => {
  const page = await open(`
    <style>main > * { display: grid }</style>
    <div style="height: 2000px"></div>
    <sconce-dialog heading="Sure?">Secret <button autofocus>No</button></sconce-dialog>`);
  const state = async () => [
    await page.getByText('Secret').isVisible(),
    await page.evaluate(() => [scrollY, document.activeElement.localName]),
  ];
  await twoFrames(page);
  expect(await state()).toEqual([false, [0, 'body']]);
  await loadScript(page);
  expect(await state()).toEqual([false, [0, 'body']]);
});

it('leaves every panel and menu item in reach without script, and served tags as they are', async () => {
  const served = await renderToString(
    () => html`<sconce-field label="Name"></sconce-field><sconce-toast open>Saved</sconce-toast>`,
  );
  const page = await open(
    `<sconce-tabs>${TABS}</sconce-tabs><sconce-menu label="Go"><a href="/">Home</a></sconce-menu>${served}`,
    { javaScriptEnabled: false },
  );
  for (const text of ['First', 'Other', 'Home', 'Saved']) {
    expect(await page.getByText(text).isVisible(), text).toBe(true);
  }
  const label = page.locator('sconce-field');
  expect(await label.evaluate((field) => getComputedStyle(field, '::before').content)).toBe('none');
});

const NATIVE = `
  <sconce-field label="Ours"></sconce-field><sconce-switch checked>Lamp</sconce-switch>
  <div id="native">
    <input aria-label="Name"><select aria-label="Size"><option>S</option></select>
    <button>Plain</button><button class="sconce-primary">Main</button>
    <button class="sconce-danger">Delete</button><a class="sconce-button sconce-quiet" href="/">Link</a>
    <label><input type="checkbox" checked> On</label><label><input type="radio" checked> One</label>
    <table><tr><th>Name</th></tr><tr><td>Lamp</td></tr></table>
  </div>`;

it.for([
  ['light', ''],
  ['dark', ''],
  ['light', '--sconce-accent:teal;--sconce-muted:navy;--sconce-radius:1px;--sconce-surface:ivory'],
])('gives native controls the look of ours, in %s with "%s"', async ([colorScheme, style]) => {
  const page = await open(`<div style="font:18px/1.4 serif;${style}">${NATIVE}</div>`, {
    colorScheme,
  });
  await loadScript(page);
  const look = (selector, names) =>
    page
      .locator(selector)
      .first()
      .evaluate((node, keys) => keys.map((key) => getComputedStyle(node)[key]), names);
  const box = ['border', 'borderRadius', 'backgroundColor', 'color', 'fontSize', 'height'];
  for (const selector of ['#native input', '#native select', '#native button']) {
    expect(await look(selector, box), selector).toEqual(await look('sconce-field input', box));
  }
  const on = ['backgroundColor', 'borderColor'];
  for (const selector of ['#native [type=checkbox]', '[type=radio]', '.sconce-primary']) {
    expect(await look(selector, on), selector).toEqual(await look('sconce-switch input', on));
  }
  const tokens = (selector) =>
    page
      .locator(selector)
      .evaluate((node) =>
        ['accent', 'surface', 'text', 'muted', 'line', 'danger', 'radius'].map((name) =>
          getComputedStyle(node).getPropertyValue(`--_${name}`),
        ),
      );
  expect(await tokens('table')).toEqual(await tokens('sconce-field'));
});

it.for([{ colorScheme: 'light' }, { colorScheme: 'dark' }, { forcedColors: 'active' }])(
  'passes axe, and shows what is checked, in %o',
  async (media) => {
    const page = await open(`<h1>Theme</h1>${NATIVE}`, media);
    await page.addStyleTag({ content: ':root { background: Canvas }' });
    expect(await axeViolations(page)).toEqual([]);
    const checkbox = page.getByLabel('On', { exact: true });
    const checked = await checkbox.screenshot();
    await checkbox.evaluate((node) => (node.checked = false));
    expect(checked.equals(await checkbox.screenshot())).toBe(false);
  },
);

it('keeps a radio button visible, and the arrow of a select off its text, under a reset', async () => {
  const page = await open(
    '<style>* { padding: 0; border-width: 0 }</style><input type="radio"><select><option>Any</option></select>',
  );
  const style = (selector, name) =>
    page.locator(selector).evaluate((node, key) => getComputedStyle(node)[key], name);
  expect([await style('input', 'borderWidth'), await style('select', 'paddingRight')]).toEqual([
    '1px',
    '36px',
  ]);
});

it("yields to the page's own rules, and leaves hidden things hidden", async () => {
  const page = await open(`
    <style>:where(button) { border-radius: 0 }</style>
    <button>Mine</button><a class="sconce-button" hidden>Gone</a><sconce-list hidden>Gone</sconce-list>`);
  expect(await page.locator('button').evaluate((node) => getComputedStyle(node).borderRadius)).toBe(
    '0px',
  );
  expect(await page.getByText('Gone').filter({ visible: true }).count()).toBe(0);
});
