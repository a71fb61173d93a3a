import { expect } from 'vitest';
import { eventually, it } from '../../test/support/demo-page.js';

const heading = (page) => page.getByRole('heading', { level: 1 });
const hydrated = (page) => page.waitForFunction(() => history.state?.sconce);

it('can be read and searched with script turned off', async ({ browser, demos }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(`${demos.url}demos/journal/`);
  await page.getByLabel('Search').fill('soot');
  await page.keyboard.press('Enter');
  await page.waitForURL(/q=soot/);
  await page.getByRole('link', { name: 'Cleaning glass' }).click();
  await page.getByRole('link', { name: 'Polishing brass' }).waitFor();
  expect([await page.title(), await page.getByRole('button').textContent()]).toEqual([
    'On glass · Journal',
    expect.stringContaining('Light a candle'),
  ]);
  expect((await page.goto(`${demos.url}demos/journal/entries/nothing`)).status()).toBe(404);
  await page.close();
});

it('fetches no island or lazy route until it is used, and loses no click', async ({ page }) => {
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto('journal/entries/oil');
  await hydrated(page);
  expect(requests.join()).not.toMatch(/candle-button|about/);
  const count = async () => Number((await page.getByText('burning').textContent()).match(/\d+/));
  const before = await count();
  await page.getByRole('button').click();
  await eventually(count).toBe(before + 1);
  await page.getByRole('link', { name: 'About' }).press('Enter');
  await eventually(() => page.evaluate(() => document.activeElement.textContent)).toBe('About');
  expect(requests.filter((url) => url.endsWith('/about'))).toEqual([]);
});

it('starts a new page at its top, with the focus on its heading, and restores scrolling on Back and Forward', async ({
  page,
}) => {
  const scrolled = () => page.evaluate(() => Math.round(scrollY));
  await page.setViewportSize({ width: 400, height: 300 });
  await page.goto('journal/');
  await hydrated(page);
  await page.getByRole('link', { name: 'Choosing oil' }).focus();
  const position = await scrolled();
  expect(position).toBeGreaterThan(300);
  await page.keyboard.press('Enter');
  await page.getByRole('link', { name: 'Hanging a sconce' }).waitFor();
  expect([await heading(page).textContent(), await scrolled()]).toEqual(['Choosing oil', 0]);
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Choosing oil');
  await page.evaluate(() => scrollTo(0, 350));
  await page.goBack();
  await eventually(scrolled).toBe(position);
  await page.goForward();
  await eventually(scrolled).toBe(350);
});
