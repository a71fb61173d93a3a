import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { axeViolations } from '../../test/support/axe.js';
import { eventually, it } from '../../test/support/demo-page.js';

const SENT = 'The reminder has been sent.';

async function open(page) {
  await page.goto('admin/');
  await page.getByRole('listitem').first().waitFor();
}

const button = (page, name) => page.getByRole('button', { name, exact: true }).first();
const countOf = (page) => page.getByRole('listitem').first().getAttribute('aria-setsize');
const itemsOf = (page) => page.locator('sconce-list').evaluate((list) => list.items);

it('has no script of its own', () => {
  const source = readFileSync(join(root, 'demos/admin/index.html'), 'utf8');
  expect(source.match(/<script[^]*?<\/script>|\son\w+=|javascript:/g)).toEqual([
    '<script type="module" src="../../dist/elements.min.js" vite-ignore></script>',
  ]);
});

it('filters the list by status, town and text, and clears all three', async ({ page }) => {
  await open(page);
  const items = await itemsOf(page);
  const expectRows = (keeps) =>
    eventually(() => countOf(page)).toBe(String(items.filter(keeps).length));
  await page.getByLabel('Overdue').check();
  await page.getByLabel('Open').check();
  const isUnpaid = ({ status }) => status !== 'Paid';
  await expectRows(isUnpaid);
  for (const text of ['krakow', 'lima']) {
    await page.getByRole('combobox').fill(text);
    await page.keyboard.press('Enter');
  }
  const isThere = (item) => isUnpaid(item) && ['Kraków', 'Lima'].includes(item.town);
  await expectRows(isThere);
  const { id } = items.find(isThere);
  await page.getByRole('searchbox').fill(id);
  await page.keyboard.press('Enter');
  await expectRows((item) => item.id === id);
  await page.getByRole('searchbox').fill('nothing like it');
  await page.getByText('No invoice matches').first().waitFor();
  await button(page, 'Clear').click();
  await expectRows(() => true);
});

it('shows the toast only after Yes, by keyboard alone', async ({ page }) => {
  await open(page);
  const remind = button(page, 'Remind');
  const dialog = page.getByRole('alertdialog');
  await page.getByRole('list').focus();
  await page.keyboard.press('Tab');
  await page.getByText('Send a reminder for No. 1048').waitFor();
  for (const [keys, isSent] of [
    [['Enter'], false],
    [['Escape'], false],
    [['Tab', 'Enter'], true],
  ]) {
    await page.keyboard.press('Enter');
    await page.getByText('The reminder is for No. 1048.').waitFor();
    expect(await dialog.count()).toBe(1);
    for (const key of keys) await page.keyboard.press(key);
    await eventually(() => remind.evaluate((node) => node.matches(':focus'))).toBe(true);
    expect(await page.getByText(SENT).isVisible()).toBe(isSent);
  }
});

it('acts from its menu', async ({ page }) => {
  await open(page);
  const choose = async (name) => {
    await button(page, 'Actions').click();
    await page.getByText(name).click();
  };
  const rowHeight = async () => (await page.getByRole('listitem').first().boundingBox()).height;
  const before = await rowHeight();
  await choose('Compact rows');
  await eventually(rowHeight).toBeLessThan(before);
  await page.getByLabel('Paid').check();
  await choose('Clear the filters');
  await eventually(() => countOf(page)).toBe('48');
  await choose('Remind all overdue');
  await page.getByText('is for every overdue invoice').waitFor();
  await button(page, 'Yes').click();
  await page.getByText(SENT).waitFor();
  expect(await button(page, 'Actions').evaluate((node) => node.matches(':focus'))).toBe(true);
});

it('has totals that agree with its invoices', async ({ page }) => {
  await open(page);
  const items = await itemsOf(page);
  const euros = (text) => Number(text.replace(/\D/g, ''));
  for (const status of ['Overdue', 'Open', 'Paid']) {
    const amounts = items
      .filter((item) => item.status === status)
      .map(({ amount }) => euros(amount));
    const cells = await page.getByRole('row', { name: status }).getByRole('cell').allTextContents();
    expect(cells.map(euros)).toEqual([amounts.length, amounts.reduce((sum, one) => sum + one)]);
  }
});

it.for([{ colorScheme: 'light' }, { colorScheme: 'dark' }, { forcedColors: 'active' }])(
  'passes axe in %o',
  async (media, { page }) => {
    await page.emulateMedia({ ...media, reducedMotion: 'reduce' });
    await open(page);
    for (const act of [
      () => page.getByRole('combobox').press('ArrowDown'),
      () => page.keyboard.press('Enter').then(() => page.keyboard.press('Escape')),
      () => button(page, 'Actions').click(),
      () => page.getByText('Remind all overdue').click(),
      () => button(page, 'Yes').click(),
      () => page.getByRole('searchbox').fill('nothing like it'),
    ]) {
      await act();
      expect(await axeViolations(page)).toEqual([]);
    }
  },
);

it('keeps the list in step with the filters that going back restores', async ({ page }) => {
  await open(page);
  await page.getByLabel('Overdue').check();
  await page.getByRole('searchbox').fill('hotel');
  await eventually(async () => Number(await countOf(page))).toBeLessThan(9);
  const count = await countOf(page);
  await page.getByRole('link', { name: 'Sconce demos' }).click();
  await page.goBack();
  await eventually(() => page.getByLabel('Overdue').isChecked()).toBe(true);
  await eventually(() => countOf(page)).toBe(count);
});
