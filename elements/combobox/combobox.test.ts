// What needs the browser itself: its accessibility tree, its autofill, and its history.
import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from '../../test/support/browser.js';

let browser: Browser;
let script: string;
beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: ['combobox', 'field', 'switch']
        .map((name) => `import 'sconce/elements/${name}';`)
        .join(''),
      resolveDir: root,
    },
    conditions: [process.env.SCONCE_BUILD ?? 'development'],
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    write: false,
  });
  script = outputFiles[0].text;
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Nothing leaves the browser. */
async function open(markup: string): Promise<Page> {
  const page = await browser.newPage();
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    return pathname.endsWith('.js')
      ? route.fulfill({
          body: script,
          contentType: 'text/javascript',
        })
      : route.fulfill({
          body: `<!doctype html><script type="module" src="/combobox.js"></script><form>${markup}</form>`,
          contentType: 'text/html',
        });
  });
  await page.goto('http://localhost/');
  return page;
}

it('has groups, and options that say whether they are chosen, in the accessibility tree', async () => {
  const page = await open(`<sconce-combobox label="City" multiple>
    <optgroup label="Peru"><option selected>Lima</option><option disabled>Cusco</option></optgroup>
  </sconce-combobox>`);
  await page.getByRole('combobox').click();
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send('Accessibility.getFullAXTree');
  const described = nodes
    .filter(({ role }) => /^(combobox|listbox|group|option|button)$/.test(role?.value))
    .map(({ role, name, properties = [] }) =>
      [
        role!.value,
        name!.value,
        ...properties
          .filter(
            ({ name, value }) => /^(selected|disabled|multiselectable)$/.test(name) && value.value,
          )
          .map(({ name }) => name),
      ].join(' '),
    );
  expect(described.sort()).toEqual([
    'button Remove Lima',
    'combobox City',
    'group Peru',
    'listbox City multiselectable',
    'option Cusco disabled',
    'option Lima selected',
  ]);
});

it('has its choices and their labels again on going back', async () => {
  const page = await open(`
    <sconce-combobox name="many" label="Many" multiple><option selected>a</option><option>b</option><option>c</option></sconce-combobox>
    <sconce-combobox name="one" label="One"><option selected>a</option><option>b</option></sconce-combobox>
    <sconce-combobox name="off" label="Off" autocomplete="off"><option>a</option></sconce-combobox>
    <sconce-combobox name="far" label="Far"></sconce-combobox>
    <script>document.forms[0].lastElementChild.previousElementSibling.source = () => [{ value: 'no', label: 'Oslo' }]</script>`);
  await page.getByRole('button', { name: 'Remove a' }).click();
  for (const [name, text] of [
    ['Many', 'b'],
    ['Many', 'c'],
    ['One', 'b'],
    ['Off', 'a'],
    ['Far', 'Oslo'],
  ]) {
    await page.getByRole('combobox', { name }).fill(text);
    await page.keyboard.press('Enter');
  }
  const sent = (): Promise<string> =>
    page.evaluate(() => [...new FormData(document.forms[0])].join(' '));
  await expect.poll(sent).toBe('many,b many,c one,b off,a far,no');
  await page.goto('http://localhost/away');
  await page.goBack();
  await expect.poll(sent).toBe('many,b many,c one,b off, far,no');
  expect(await page.getByRole('combobox', { name: 'Far' }).inputValue()).toBe('Oslo');
});

it('restores no more on going back than native controls do', async () => {
  const page = await open(`
    <sconce-field name="secret" label="Secret" type="password"></sconce-field>
    <sconce-field name="token" type="hidden" value="old"></sconce-field>
    <sconce-switch name="lamp" autocomplete="off">Lamp</sconce-switch>
    <sconce-field name="kept" label="Kept"></sconce-field>`);
  await page.getByLabel('Secret').fill('hush');
  await page.getByLabel('Kept').fill('text');
  await page.getByRole('switch').click();
  await page.evaluate(() => {
    const { secret, token } = document.forms[0].elements;
    secret.type = 'text';
    token.value = 'new';
  });
  await page.goto('http://localhost/away');
  await page.goBack();
  await expect
    .poll(() => page.evaluate(() => [...new FormData(document.forms[0])].join(' ')))
    .toBe('secret, token,old kept,text');
});
