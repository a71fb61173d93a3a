// A routed app on a real server, in Chromium: what goes to the browser, deploys, and page loads.
import { beforeEach, describe, expect, it } from 'vitest';
import { deploy, open } from './support/routed-app.js';

describe.each(['withNotFound', 'withoutNotFound'])('an app %s', (view) => {
  it.each([
    ['/notes.txt', 'Notes', '/notes.txt'],
    ['/login.html', 'Login', '/login.html'],
    ['/users/list.txt', 'List', '/users/list.txt'],
    ['/to/login.html', 'Login', '/login.html'],
    ['/guarded', 'Login', '/login.html'],
  ])('shows the file behind a link to %s, and comes back', async (link, text, path) => {
    const { page, loads, click, shows } = await open('/', { view });
    await click(link);
    await shows(text);
    expect(loads).toEqual(['/', path]);
    await page.goBack();
    await shows('Home');
  });

  it.each(['/users/all.zip', '/to/all.zip', '/LICENSE'])(
    'stays on its page when %s is a download',
    async (path) => {
      const { page, shows } = await open('/', { view });
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.evaluate((to) => navigate(to), path),
      ]);
      await shows('Home');
      expect([new URL(download.url()).pathname, page.url()]).toEqual([
        path.replace('/to', ''),
        new URL('/', download.url()).href,
      ]);
      await page.goForward();
      expect(new URL(page.url()).pathname).toBe('/');
    },
  );

  it.each(['/LICENSE', '/to/LICENSE'])(
    'asks the server for a file without an extension at %s',
    async (link) => {
      const { page, click } = await open('/', { view });
      const answer = page.waitForResponse('**/LICENSE');
      await click(link);
      expect([(await answer).status(), (await answer).request().isNavigationRequest()]).toEqual([
        200,
        true,
      ]);
    },
  );

  it.each([
    ['/notes.txt', 'Notes'],
    ['/docs/', 'Docs'],
  ])('shows the file that navigate() is given, %s', async (path, text) => {
    const { page, shows } = await open('/', { view });
    await page.evaluate((to) => navigate(to), path);
    await shows(text);
  });
});

it('keeps an address that only looks like a file, and one that nobody has, in the page', async () => {
  const { page, loads, click, shows } = await open('/');
  for (const [act, text] of [
    [() => click('/users/jane.doe'), 'User jane.doe'],
    [() => page.evaluate(() => navigate('/nowhere')), 'Not found'],
  ]) {
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === 'HEAD'),
      act(),
    ]);
    await shows(text);
  }
  await page.evaluate(() => navigate('/'));
  await shows('Home');
  expect(loads).toEqual(['/']);
});

it('makes no loop of a page that starts a download by itself', async () => {
  const { page } = await open('/');
  await page.evaluate(() => navigate('/thanks'));
  // Only the last resort, a load in place, leaves this address.
  await expect.poll(() => page.url(), { timeout: 10_000 }).toMatch(/all\.zip\?&$/);
});

it('takes a fragment along a redirect, after a click as after a load', async () => {
  const { page, click, topOf } = await open('/');
  for (const act of [
    () => click('/to/article#deep'),
    () => page.goto(new URL('/to/article#deep', page.url()).href),
  ]) {
    await act();
    await topOf('#deep').toBe(0);
    expect(page.url()).toMatch(/\d\/article#deep$/);
  }
});

describe('after a deploy', () => {
  beforeEach(() => deploy('first'));

  it.each([
    ['/later', 'h1', 21],
    ['/later#end', '#end', 0],
  ])(
    'a link to %s loads the page once, and ends where a load would',
    async (link, selector, top) => {
      const { page, loads, click, shows, topOf } = await open('/', { isServed: false });
      await deploy('second');
      await click(link);
      await shows('second');
      await topOf(selector).toBe(top);
      expect(loads).toEqual(['/', '/later']);
      await page.goBack();
      await shows('Home');
    },
  );

  it('code that stays missing gives the error page after one load, and a retry loads it again', async () => {
    const { page, loads, click, shows } = await open('/', { isServed: false });
    await page.route('**/later-*.js', (route) =>
      route.fulfill({ contentType: 'text/html', body: '<p>' }),
    );
    await click('/later');
    await shows('Failed');
    const firstError = await page.locator('h1').elementHandle();
    await page.evaluate(() => navigate('?again'));
    await firstError.waitForElementState('hidden');
    await shows('Failed');
    expect(loads).toEqual(['/', '/later']);
    await page.unrouteAll();
    await page.getByText('Retry').click();
    await shows('first');
  });

  it('a server that redirects the load makes no loop', async () => {
    const { page, loads, shows } = await open('/', { isServed: false });
    await page.route('**/later-*.js', (route) => route.abort());
    await page.route('**/later', (route) =>
      route.fulfill({ status: 302, headers: { location: '/to/later' } }),
    );
    await page.evaluate(() => navigate('/later'));
    await shows('Failed');
    expect(loads).toEqual(['/', '/later', '/to/later']);
  });

  it('a visitor who is offline keeps the app', async () => {
    const { page, loads, click, shows } = await open('/');
    await page.context().setOffline(true);
    await click('/later');
    await shows('Failed');
    expect(loads).toEqual(['/']);
  });
});

describe.each([true, false])('a page load, with isServed: %s', (isServed) => {
  it.each(['/article', '/slow'])(
    'reaches an id in a shadow root of %s, and so does a reload',
    async (path) => {
      const { page, topOf } = await open(`${path}#deep`, { isServed });
      await topOf('#deep').toBe(0);
      await page.keyboard.press('Tab');
      expect(await page.locator('button').evaluate((button) => button.matches(':focus'))).toBe(
        true,
      );
      await page.reload();
      await topOf('#deep').toBe(0);
    },
  );

  it('keeps the place that the visitor had scrolled to over a reload', async () => {
    const { page, topOf } = await open('/slow#deep', { isServed });
    await topOf('#deep').toBe(0);
    await page.evaluate(() => scrollBy(0, 700));
    await page.reload();
    await topOf('#deep').toBe(-700);
  });
});
