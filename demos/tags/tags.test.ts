import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

it('adds, moves, ticks and clears to-dos by keyboard', async ({ page }) => {
  const titles = () => page.locator('li span').allTextContents();
  await page.goto('tags/');
  await page.getByLabel('New to-do').fill('<b>Oil</b>');
  await page.keyboard.press('Enter');
  await page.getByLabel('Move <b>Oil</b> up').press('Enter');
  // The focus went along with the row.
  await page.keyboard.press('Enter');
  await eventually(titles).toEqual(['<b>Oil</b>', 'Trim the wicks', 'Polish the brass']);
  await page.getByRole('checkbox', { name: 'Trim the wicks' }).press('Space');
  expect(await page.getByRole('status').textContent()).toBe('2 left');
  await page.getByText('Clear done').press('Enter');
  await page.getByLabel('Remove Polish the brass').press('Enter');
  await eventually(titles).toEqual(['<b>Oil</b>']);
});
