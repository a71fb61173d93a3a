import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

it('keeps the total, the shipping note and the gift message up to date', async ({ page }) => {
  await page.goto('enhance/');
  await eventually(() => page.getByRole('status').textContent()).toBe('Total: €60');
  await page.getByLabel('Brass sconce').press('ArrowUp');
  await eventually(() => page.locator('#shipping').textContent()).toBe(
    'Shipping is free from €100. You have it.',
  );
  await page.getByLabel('Beeswax').fill('');
  expect(await page.locator('li').last().getAttribute('class')).toBe('row');

  expect(await page.locator('#message').isVisible()).toBe(false);
  await page.getByLabel('It is a gift').press('Space');
  await page.getByLabel('Message for the card').fill('Shine');
  expect(await page.locator('small').textContent()).toBe('75 characters left');
});
