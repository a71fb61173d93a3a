import { expect } from 'vitest';
import { it } from '../../test/support/demo-page.js';

it('waits, cancels old requests, keeps old results, and recovers from an error', async ({
  page,
}) => {
  const rows = page.getByRole('listitem');
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.goto('search/');
  await page.getByText('Searching…').waitFor();
  await page.clock.runFor(600);
  await page.getByLabel('City').pressSequentially('oslo');
  expect(await rows.count()).toBe(6);
  await page.getByText('Requests cancelled: 3').waitFor();
  await page.clock.runFor(600);
  expect(await rows.textContent()).toContain('Europe/Oslo');

  await page.getByLabel('Cut the line').check();
  await page.getByLabel('City').fill('new york');
  await page.clock.runFor(600);
  expect(await page.getByRole('alert').textContent()).toContain('The line is cut.');
  await page.getByLabel('Cut the line').uncheck();
  await page.getByText('Try again').press('Enter');
  await page.clock.runFor(600);
  expect(await rows.textContent()).toContain('America/New York');
});
