// What only a whole browser shows of a menu and its tooltip: the accessibility tree, touch and forced colours.
import { join } from 'node:path';
import { html } from 'sconce';
import 'sconce/elements/menu';
import 'sconce/elements/tooltip';
import { renderToString } from 'sconce/server';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from '../../test/support/browser.js';

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser?.close());

async function open(markup, options = {}) {
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  const body = `<!doctype html><html lang="en"><script type="module" src="elements.min.js"></script><body style="margin: 5em">${markup}`;
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname.endsWith('.js')
        ? { path: join(root, 'dist', pathname) }
        : { body, contentType: 'text/html; charset=utf-8' },
    );
  });
  await page.goto('http://localhost/');
  return page;
}

/** The role, the name and the description of each node that has one of `roles`. */
async function tree(page, roles) {
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send('Accessibility.getFullAXTree');
  return nodes
    .filter(({ ignored, role }) => !ignored && roles.test(role?.value))
    .map(({ role, name, description }) =>
      [role, name, description]
        .map((each) => each?.value)
        .filter(Boolean)
        .join(': '),
    )
    .sort();
}

it('gives a menu and its items their roles and names', async () => {
  const page = await open(`
    <sconce-menu aria-label="More" aria-describedby="hint">
      <a href="/">Open</a><hr>
      <div role="group" aria-label="Sort"><button role="menuitemradio" aria-checked="true">Name</button></div>
      <sconce-menu label="Share"><button>Mail</button></sconce-menu>
    </sconce-menu><p id="hint">For this row</p>`);
  const roles = /^(button|link|menu|group|separator)/;
  expect(await tree(page, roles)).toEqual(['button: More: For this row']);
  await page.getByRole('button').click();
  await page.getByRole('menuitem', { name: 'Share' }).click();
  expect(await tree(page, roles)).toEqual([
    'button: More: For this row',
    'group: Sort',
    'menu: More',
    'menu: Share',
    'menuitem: Mail',
    'menuitem: Open',
    'menuitem: Share',
    'menuitemradio: Name',
    'separator',
  ]);
});

it("makes a tooltip its anchor's description, closed and open", async () => {
  const page = await open(`
    <button aria-describedby="hint">Save</button><sconce-tooltip>Saves <b>now</b></sconce-tooltip><p id="hint">Hint</p>
    <sconce-field label="Name"></sconce-field><sconce-tooltip>In full</sconce-tooltip>
    <sconce-switch>Lamp</sconce-switch><sconce-tooltip>By the door</sconce-tooltip>
    <sconce-menu label="Own"></sconce-menu><sconce-tooltip>One</sconce-tooltip>
    <sconce-menu><button slot="trigger">Slotted</button></sconce-menu><sconce-tooltip>Two</sconce-tooltip>`);
  const roles = /^(button|textbox|switch|tooltip)$/;
  const described = [
    'button: Own: One',
    'button: Save: Hint Saves now',
    'button: Slotted: Two',
    'switch: Lamp: By the door',
    'textbox: Name: In full',
  ];
  await expect.poll(() => tree(page, roles)).toEqual(described);
  await page.keyboard.press('Tab');
  await expect
    .poll(() => tree(page, roles))
    .toEqual([...described, expect.stringMatching(/^tooltip/)]);
});

it('works by touch, where a tooltip needs a long press or a disabled anchor', async () => {
  const page = await open(
    `<sconce-menu label="Actions">
      <sconce-menu label="Share"><button role="menuitemcheckbox">Public</button></sconce-menu>
    </sconce-menu>
    <input id="name"><sconce-tooltip delay="0">In full</sconce-tooltip>
    <button disabled>Send</button><sconce-tooltip>Not yet</sconce-tooltip>
    <button>Save</button><sconce-tooltip>Saves</sconce-tooltip>`,
    { hasTouch: true },
  );
  const showing = () => page.locator('sconce-tooltip[open]').allTextContents();
  for (const text of ['Actions', 'Share', 'Public']) await page.getByText(text).tap();
  expect([
    await page.getByText('Public').getAttribute('aria-checked'),
    await page.locator('[open]').count(),
  ]).toEqual(['true', 0]);
  await page.getByText('Send').tap({ force: true });
  expect(await showing()).toEqual(['Not yet']);
  await page.tap('#name');
  expect(await showing()).toEqual([]);
  const session = await page.context().newCDPSession(page);
  const { x, y } = await page.getByRole('button', { name: 'Save' }).boundingBox();
  await session.send('Input.dispatchTouchEvent', {
    type: 'touchStart',
    touchPoints: [{ x: x + 5, y: y + 5 }],
  });
  await expect.poll(showing, { timeout: 10_000 }).toEqual(['Saves']);
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  expect(await showing()).toEqual(['Saves']);
});

it("outlines the item under the pointer, and a tooltip's box, in forced colours", async () => {
  const page = await open(
    '<sconce-menu label="Actions"><button>Edit</button><button>Copy</button></sconce-menu><sconce-tooltip>Tip</sconce-tooltip>',
    { forcedColors: 'active' },
  );
  await page.getByText('Actions').click();
  await page.getByText('Copy').hover();
  const outlines = await page
    .getByRole('menuitem')
    .evaluateAll((items) => items.map((item) => getComputedStyle(item).outlineStyle));
  const border = await page
    .locator('[part=tip]')
    .evaluate((tip) => getComputedStyle(tip).borderTopColor);
  expect([outlines, border]).toEqual([['none', 'solid'], 'rgb(0, 0, 0)']);
});

it("shows only a menu's button in a server's HTML", async () => {
  const text = await renderToString(
    () =>
      html`<sconce-menu label="Actions" aria-label="Row actions"><button>Edit</button></sconce-menu><sconce-tooltip>Tip</sconce-tooltip>`,
  );
  const page = await open(text, { javaScriptEnabled: false });
  const button = page.getByRole('button', { name: 'Row actions', expanded: false });
  const visible = [button, page.getByText('Edit'), page.getByText('Tip')].map((each) =>
    each.isVisible(),
  );
  expect(await Promise.all(visible)).toEqual([true, false, false]);
});
