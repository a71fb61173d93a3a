import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

it('counts clicks in each counter separately', async ({ page }) => {
  await page.goto('counter/');
  await page.getByRole('button', { name: 'Add 1', exact: true }).dblclick();
  await page.getByRole('button', { name: 'Subtract 10' }).click();
  await eventually(() => page.locator('output').allTextContents()).toEqual(['2', '90']);
});

it('runs from the script in the page, with no build', async ({ page }) => {
  const response = await page.goto('counter/');
  expect(await response.text()).toContain("from '../../dist/sconce.min.js'");
  await eventually(() => page.locator('output').allTextContents()).toEqual(['0', '100']);
});

it('counts by keyboard', async ({ page }) => {
  await page.goto('counter/');
  for (const key of ['Tab', 'Tab', 'Enter', 'Enter', 'Enter', 'Tab', 'Space']) {
    await page.keyboard.press(key);
  }
  await eventually(() => page.locator('output').allTextContents()).toEqual(['-2', '100']);
});

it('tells the page its count, by event and by attribute', async ({ page }) => {
  await page.goto('counter/');
  const counter = page.locator('x-counter').last();
  const details = await counter.evaluateHandle((element) => {
    const seen = [];
    element.addEventListener('count-change', (event) => seen.push(event.detail));
    return seen;
  });
  await page.getByRole('button', { name: 'Add 10' }).click();
  await eventually(() => counter.getAttribute('count')).toBe('110');
  expect(await details.jsonValue()).toEqual([110]);
});
