import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

it('runs, takes laps, stops and resets by keyboard', async ({ page }) => {
  const time = () => page.getByRole('timer').textContent();
  await page.clock.install();
  await page.goto('stopwatch/');
  await page.getByRole('button', { name: 'Start' }).press('Enter');
  await page.clock.fastForward(60_000);
  await eventually(time).toMatch(/^01:/);
  await page.getByRole('button', { name: 'Lap' }).press('Enter');
  await page.getByRole('button', { name: 'Stop' }).press('Enter');
  const stopped = await time();
  await page.clock.fastForward(60_000);
  expect(await time()).toBe(stopped);
  expect(await page.getByRole('listitem').textContent()).toMatch(/^Lap 101:/);
  await page.getByRole('button', { name: 'Reset' }).press('Enter');
  expect([await time(), await page.getByRole('listitem').count()]).toEqual(['00:00.00', 0]);
});
