// What becomes of a routed page while the browser is busy with another address, or downloads it.
import { describe, expect, it } from 'vitest';
import { open } from './support/routed-app.js';

describe('a download that the router cannot tell from a page', () => {
  async function expectToStay(page, to) {
    await page.evaluate(() => scrollTo(0, 500));
    const [home, heading] = [page.url(), await page.locator('h1').elementHandle()];
    await Promise.all([page.waitForEvent('download'), page.evaluate((to) => navigate(to), to)]);
    const state = () => heading.evaluate((h1) => [h1.isConnected, scrollY, !navigating.get()]);
    await expect.poll(state).toEqual([true, 500, true]);
    expect(page.url()).toBe(home);
  }

  it.each([
    ['without an extension', () => '/LICENSE'],
    ['from an endpoint', () => '/export'],
    ['on another origin', async () => new URL('/all.zip', (await open('/')).page.url()).href],
  ])('leaves the page as it was, after a redirect to a file %s', async (_, addressOf) => {
    const { page } = await open('/');
    const to = `/away?${new URLSearchParams({ to: await addressOf() })}`;
    await expectToStay(page, to);
    await expectToStay(page, to);
  });

  it('leaves the page as it was, if a page load for missing code leads to it', async () => {
    const { page, click, shows } = await open('/');
    await page.route('**/later-*.js', (route) => route.fulfill({ status: 404 }));
    await page.route('**/later', (route) =>
      route.fulfill({ status: 302, headers: { location: '/all.zip' } }),
    );
    await expectToStay(page, '/later');
    await click('/later');
    await shows('Failed');
  });

  it("takes the visitor to the new page's redirect, though the old page would redirect too", async () => {
    const { page, loads, shows } = await open('/private/old');
    await page.evaluate(() => {
      navigate('/private/new');
      verdict.set('/login.html');
    });
    await shows('Login');
    expect([new URL(page.url()).search, loads.length]).toEqual(['?next=new', 2]);
  });
});

// Going back and loading a page both take time. These tests hold them up, to fix the order of events.
describe('while the router goes back for a download', () => {
  it.each([
    [
      "the server's answer",
      '/to/all.zip',
      '/all.zip',
      () => {
        const [send, back] = [fetch, history.back.bind(history)];
        let answer;
        globalThis.fetch = (...request) => (answer = send(...request));
        history.back = () => answer.then(() => setTimeout(back));
      },
    ],
    [
      "a guard's redirect",
      '/asks/all.zip',
      '/asks/all.zip',
      () => {
        const back = history.back.bind(history);
        history.back = () => {
          verdict.set('/users/jane');
          setTimeout(back);
        };
      },
    ],
  ])('%s starts nothing more', async (_, path, file, holdBack) => {
    const { page, loads, shows } = await open('/');
    await page.evaluate(holdBack);
    await Promise.all([page.waitForEvent('download'), page.evaluate((to) => navigate(to), path)]);
    await shows('Home');
    expect([loads, page.url()]).toEqual([['/', file], new URL('/', page.url()).href]);
    await page.goForward();
    expect(new URL(page.url()).pathname).toBe('/');
  });

  it('a new navigation takes the place of the download', async () => {
    const { page, loads, shows } = await open('/');
    await page.evaluate(() => {
      history.back = () => setTimeout(navigate, 0, '/users/jane');
      navigate('/to/all.zip');
    });
    await shows('User jane');
    await page.goBack();
    await shows('Home');
    await page.evaluate(() => navigate('/notes.txt'));
    await shows('Notes');
    expect(loads).toEqual(['/', '/notes.txt']);
  });
});

describe.each([
  ['a file that a route matches too', '/users/list.txt', '**/users/list.txt'],
  ['a route whose code is gone', '/later', '**/later-*.js'],
])('a late answer about %s', (_, path, request) => {
  it.each([
    ['a link', () => document.querySelector('[href="/login.html"]').click()],
    ['location.assign()', () => location.assign('/login.html')],
    ['navigate()', () => navigate('/login.html')],
    ['navigate(), with no beforeunload event as on iOS', () => navigate('/login.html')],
  ])('does not call back a visitor who has left by %s', async (way, leave) => {
    const { page, loads, shows } = await open('/');
    await page.evaluate((isSilent) => {
      document.body.insertAdjacentHTML('beforeend', '<a href="/login.html">Leave</a>');
      addEventListener('beforeunload', (event) => isSilent && event.stopImmediatePropagation());
    }, way.endsWith('iOS'));
    const hold = (address) => new Promise((resolve) => page.route(address, resolve));
    const [question, departure] = [hold(request), hold('**/login.html')];
    await page.evaluate((to) => navigate(to), path);
    await question;
    await page.evaluate(() => {
      const handled = () => setTimeout(() => setTimeout(() => console.log('handled')));
      new PerformanceObserver(handled).observe({ type: 'resource' });
    });
    await page.evaluate(leave);
    await departure;
    const answer = path === '/later' ? { status: 404 } : { contentType: 'text/plain' };
    await Promise.all([
      page.waitForEvent('console', (message) => message.text() === 'handled'),
      (await question).fulfill(answer),
    ]);
    expect(page.url()).toBe(new URL(path, page.url()).href);
    await (await departure).continue();
    await shows('Login');
    expect(loads).toEqual(['/', '/login.html']);
  });
});

it('loads nothing for a late answer once other code has changed the address', async () => {
  const { page, loads, shows } = await open('/');
  await page.evaluate(async () => {
    const send = fetch;
    let answer;
    globalThis.fetch = (...request) => (answer = send(...request));
    navigate('/users/list.txt');
    history.pushState(null, '', '/elsewhere');
    await answer;
    await new Promise((resolve) => setTimeout(resolve));
  });
  expect(page.url()).toMatch(/\/elsewhere$/);
  await page.evaluate(() => navigate('/notes.txt'));
  await shows('Notes');
  expect(loads).toEqual(['/', '/notes.txt']);
});
