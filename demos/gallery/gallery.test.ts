import { expect } from 'vitest';
import { axeViolations } from '../../test/support/axe.js';
import { eventually, it } from '../../test/support/demo-page.js';

async function open(page) {
  await page.goto('gallery/');
  await page.getByText('Lamp 1', { exact: true }).waitFor();
}

it('submits its form by keyboard alone, from two files that share one core', async ({ page }) => {
  const scripts = [];
  page.on(
    'request',
    (request) => request.url().includes('.min.js') && scripts.push(request.url().split('/').at(-1)),
  );
  await open(page);
  expect(scripts.sort()).toEqual(['elements.min.js', 'sconce.min.js']);
  await page.getByLabel('Name').focus();
  for (const text of ['Ada', 'a@b.example', '2', 'wrought iron', ' ', 'Hi']) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
  expect(await page.textContent('#engraving')).toBe('Ada');
  await page.keyboard.press('Enter');
  await page.waitForURL('**/?name=Ada&email=a%40b.example&count=2&finish=iron&gift=on&card=Hi');
});

it.for([{ colorScheme: 'light' }, { colorScheme: 'dark' }, { forcedColors: 'active' }])(
  'passes axe in %o',
  async (media, { page }) => {
    await page.emulateMedia({ ...media, reducedMotion: 'reduce' });
    await open(page);
    for (const act of [
      () => page.getByRole('button', { name: 'Order' }).click(),
      () => page.getByRole('combobox').press('ArrowDown'),
      () => page.keyboard.press('Escape').then(() => page.getByText('Delivery?').click()),
    ]) {
      await act();
      expect(await axeViolations(page)).toEqual([]);
    }
  },
);

it('moves nothing under reduced motion', async ({ page }) => {
  await open(page);
  const moving = async (reducedMotion) => {
    await page.emulateMedia({ reducedMotion });
    const style = (selector, name) =>
      page.locator(selector).evaluate((node, key) => getComputedStyle(node)[key], name);
    return [
      await style('[part=thumb]', 'transitionDuration'),
      await style('dialog', 'animationName'),
    ];
  };
  await page.getByText('Delivery?').click();
  expect(await moving('no-preference')).toEqual(['0.15s', 'enter']);
  expect(await moving('reduce')).toEqual(['0s', 'none']);
});

it('takes its colours from the page', async ({ page }) => {
  await open(page);
  await page.addStyleTag({ content: ':root { --sconce-accent: rgb(0, 0, 255) }' });
  await page.getByRole('switch').click();
  await eventually(() =>
    page.getByRole('switch').evaluate((node) => getComputedStyle(node).backgroundColor),
  ).toBe('rgb(0, 0, 255)');
});
