import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

const titles = (page) => page.locator('.title').allTextContents();
const press = (page, name) => page.getByRole('button', { name }).press('Enter');
const animationsIn = (page) => page.evaluate(() => document.getAnimations().length);

it('adds, moves, removes and brings back a track by keyboard', async ({ page }) => {
  await page.goto('playlist/');
  await press(page, 'Add a track');
  await press(page, 'Move Slow Wick up');
  await page.keyboard.press('Enter');
  expect(await titles(page)).toEqual([
    'Afterglow',
    'Slow Wick',
    'First Light',
    'Lamplighter',
    'Paper Lantern',
  ]);
  await press(page, 'Remove Slow Wick');
  await eventually(() => titles(page)).not.toContain('Slow Wick');
  await page.keyboard.press('Enter');
  expect((await titles(page))[1]).toBe('Slow Wick');
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Remove Slow Wick');
});

it.for([
  ['no-preference', 4, true],
  ['reduce', 3, false],
])(
  'with reduced motion at %s, shows %i rows just after a removal',
  async ([reducedMotion, count, isAnimated], { page }) => {
    await page.emulateMedia({ reducedMotion });
    await page.goto('playlist/');
    await page.getByText('Lamplighter').waitFor();
    await eventually(() => animationsIn(page)).toBe(0);
    const seen = await page.evaluate(() => {
      document.querySelector('.remove').click();
      return [document.querySelectorAll('li').length, document.getAnimations().length > 0];
    });
    expect(seen).toEqual([count, isAnimated]);
  },
);
