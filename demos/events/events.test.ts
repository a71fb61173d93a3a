import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

const log = (page) => page.locator('.log li').allTextContents();
const lampStyle = (page, selector, property) =>
  page
    .locator(`wall-lamp ${selector}`)
    .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
const brightness = (page) => lampStyle(page, '.light', 'opacity');

it('brightens the lamp as the dimmer is dragged', async ({ page }) => {
  await page.goto('events/');
  await eventually(() => brightness(page)).toBe('0.7');
  expect(await log(page)).toEqual(['None yet.']);

  const { x, y, width, height } = await page.getByRole('slider').boundingBox();
  await page.mouse.move(x + 2, y + height / 2);
  await page.mouse.down();
  await eventually(() => brightness(page)).toBe('0.05');
  await page.mouse.move(x + width, y + height / 2, { steps: 10 });
  await page.mouse.up();
  await eventually(() => brightness(page)).toBe('1');
  expect(await page.locator('.reading').textContent()).toBe('100%');
  expect(await log(page)).toHaveLength(5);
});

it('tints the lamp with the chosen tone', async ({ page }) => {
  await page.goto('events/');
  await page.getByText('candle').click();
  await eventually(() => lampStyle(page, '.beam', 'background-image')).toContain('255, 148, 64');
  expect(await log(page)).toEqual(['tone-change "candle"']);
});

it('disables the dimmer while the cord has the lamp off, and keeps its level', async ({ page }) => {
  await page.goto('events/');
  await page.getByRole('switch', { checked: true }).click();
  await eventually(() => brightness(page)).toBe('0');
  expect(await page.getByRole('slider').isDisabled()).toBe(true);
  expect(await page.locator('.reading').textContent()).toBe('Off');

  await page.getByRole('switch', { checked: false }).click();
  await eventually(() => brightness(page)).toBe('0.7');
  expect(await page.getByRole('slider').isDisabled()).toBe(false);
});

it('works by keyboard, with one event for each action', async ({ page }) => {
  await page.goto('events/');
  for (const key of ['Tab', 'Tab', 'Space', 'Enter', 'Tab', 'ArrowLeft', 'Tab', 'ArrowRight']) {
    await page.keyboard.press(key);
  }
  await eventually(() => log(page)).toEqual([
    'tone-change "daylight"',
    'level-change 65',
    'off-change false',
    'off-change true',
  ]);
});
