import { expect } from 'vitest';
import { axeViolations } from '../test/support/axe.js';
import { eventually } from '../test/support/demo-page.js';
import { allowTimeForBuild, it } from '../test/support/manual-site.js';

allowTimeForBuild();

const box = (page) => page.getByRole('combobox', { name: 'Search the manual' });
const place = (page) =>
  page.evaluate(() => location.pathname.slice('/manual'.length) + location.hash);

it('opens the best result at Enter, without a page load', async ({ page, open }) => {
  await open('/overview');
  await page.evaluate(() => (globalThis.isSamePage = true));
  const expected = [
    ['dialog', /^\/elements\/dialog$/],
    ['lifecycle', /^\/lifecycle$/],
    ['SSR', /^\/server$/],
    ['migration', /^\/schema$/],
    ['authentication', /^\/accounts$/],
    ['XSS', /^\/security#.*xss/],
    ['each', /^\/reference\/sconce#each$/],
    ['CSRF', /^\/security#.*csrf/],
    ['createContext', /^\/reference\/sconce#createcontext$/],
    ['bad-attribute', /^\/warnings#bad-attribute$/],
    ['modal', /^\/elements\/dialog$/],
    ['install', /^\/getting-started#installing$/],
    ['login', /^\/accounts$/],
    // The next two are on the page that is open.
    ['OAuth', /^\/accounts#.*oauth/],
    ['Sign in', /^\/accounts$/],
    ['@query', /^\/from-lit#/],
    ['each(): the key 1 is repeated at index 2. [repeated-key]', /^\/warnings#repeated-key$/],
    ['pgbouncr', /^\/postgresql#pgbouncer$/],
  ];
  for (const [query, path] of expected) {
    await box(page).fill(query);
    await page.keyboard.press('Enter');
    await eventually(() => box(page).inputValue()).toBe('');
    expect.soft(await place(page), query).toMatch(path);
    await page.locator('main :focus').waitFor();
  }
  await eventually(() => page.evaluate(() => globalThis.isSamePage && scrollY > 0)).toBe(true);
});

it('keeps an Enter that is pressed before the index has loaded', async ({ page, open }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/sections.json', (route) => released.then(() => route.continue()));
  await open('/overview');
  await box(page).pressSequentially('dialog');
  await page.keyboard.press('Enter');
  await page.getByText('Searching…').waitFor();
  release();
  await page.waitForURL('**/manual/elements/dialog');
});

it('shows page, section and match, guides first, and takes the arrow keys', async ({
  page,
  open,
}) => {
  await open('/overview');
  await box(page).fill('@font-face');
  const options = page.getByRole('option');
  await options
    .filter({ hasText: 'Fonts and Tailwind ›' })
    .first()
    .locator('mark')
    .first()
    .waitFor();
  expect(await options.first().locator('mark').first().textContent()).toBe('font-face');
  await box(page).fill('signalList');
  await options.first().getByText('API').waitFor();
  const inReference = await options.evaluateAll((all) =>
    all.map(({ href }) => href.includes('/reference')),
  );
  expect(inReference.slice(1)).toEqual(inReference.slice(1).sort());
  expect(await axeViolations(page)).toEqual([]);
  const second = await options.nth(1).getAttribute('href');
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await page.waitForURL(`**${second}`);
});

it('says that nothing matches, and stays on the page', async ({ page, open }) => {
  await open('/overview');
  for (const query of ['xylophone', '(*']) {
    await box(page).fill(query);
    await page.keyboard.press('Enter');
    await page.getByRole('status').getByText(`Nothing in the manual matches “${query}”`).waitFor();
  }
  expect(await place(page)).toBe('/overview');
  await page.keyboard.press('Escape');
  await page.getByText('Nothing in the manual').waitFor({ state: 'hidden' });
});

it('says that the index failed to load, and tries again', async ({ page, open }) => {
  await open('/overview');
  await page.evaluate(() => {
    globalThis.realFetch = fetch;
    globalThis.fetch = async () => new Response('', { status: 503 });
  });
  await box(page).fill('dialo');
  await page.getByText('The search could not be loaded').waitFor();
  await page.evaluate(() => void (globalThis.fetch = globalThis.realFetch));
  await page.keyboard.type('g');
  await page.getByRole('option').first().waitFor();
});

it('takes the focus at / and at Ctrl or Cmd with K', async ({ page, open }) => {
  await open('/overview');
  for (const key of ['/', 'Control+k', 'Meta+k']) {
    await box(page).blur();
    await page.keyboard.press(key);
    expect(await page.locator('[role=combobox]:focus').count(), key).toBe(1);
  }
  await page.keyboard.type('sconce/router');
  expect(await box(page).inputValue()).toBe('sconce/router');
});

it('works by touch on a phone', async ({ browser, demos, open }) => {
  await open('/overview');
  const viewport = { width: 320, height: 640 };
  const page = await browser.newPage({ viewport, hasTouch: true, isMobile: true });
  await page.goto(`${demos.url}manual/overview`);
  await box(page).tap();
  await page.keyboard.type('tooltip');
  const { x, width } = await page.getByRole('option').first().boundingBox();
  expect([x >= 0, width > 250, x + width <= 320]).toEqual([true, true, true]);
  await page.getByRole('option').first().tap();
  await page.getByRole('heading', { name: 'Tooltip', level: 1 }).waitFor();
  await page.close();
});
