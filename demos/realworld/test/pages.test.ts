import { expect, vi } from 'vitest';
import { eventually, it } from '../../../test/support/demo-page.js';
import {
  button,
  expectAccessible,
  heading,
  link,
  openWindow,
  submit,
  titles,
  visit,
} from './windows.js';

vi.setConfig({ testTimeout: 360_000 });

const sample = (name) => ({ Email: `${name}@example.com`, Password: 'trim-the-wick' });
const newcomer = (name) => ({ Username: name, ...sample(name) });
const comments = (page) => page.locator('.comment-body').allInnerTexts();
const favorite = (page) => page.locator('.favorite').first();
const count = async (page) => Number(/\d+\s*$/.exec(await favorite(page).textContent())[0]);

it('keeps two windows current', async ({ browser, demos }) => {
  const [writer, reader] = [
    await openWindow(browser, demos.url),
    await openWindow(browser, demos.url),
  ];
  await visit(writer, 'editor');
  await link(writer, 'Make an account').click();
  await heading(writer, 'Sign up');
  await submit(writer, 'Sign up', newcomer('owl'));
  await heading(writer, 'New article');

  await visit(reader, 'login?next=/profile/owl');
  await submit(reader, 'Sign in', { ...sample('seedtray'), Password: 'wrong' });
  await reader.getByText('The email or the password is wrong.').waitFor();
  await submit(reader, 'Sign in', sample('seedtray'));
  await heading(reader, 'owl');

  /** Presses a button, and lets its call through only when the page shows the change. */
  async function pressAtOnce(name, shown) {
    let hold;
    const held = new Promise<any>((resolve) => (hold = resolve));
    await reader.route('**/_sconce/call/**', hold, { times: 1 });
    await button(reader, name).press('Enter');
    const call = await held;
    await shown();
    await Promise.all([reader.waitForResponse('**/_sconce/call/**'), call.continue()]);
  }
  await pressAtOnce('Follow owl', () => button(reader, 'Unfollow owl').waitFor());
  await link(reader, 'Home').click();
  await link(reader, 'Your feed').click();
  await reader.getByText('Follow an author').waitFor();

  await submit(writer, 'Publish', {
    Title: 'Night',
    Summary: 'Dark',
    Text: '**Hoot**',
    Tags: 'c#, a/b',
  });
  await heading(writer, 'Night');
  await eventually(() => writer.title()).toBe('Night · Conduit');
  await eventually(() => titles(reader)).toEqual(['Night']);

  await pressAtOnce('Favourite Night', () => eventually(() => count(reader)).toBe(1));
  await eventually(() => count(writer)).toBe(1);
  expect(await reader.locator('.favorite:focus').getAttribute('aria-pressed')).toBe('true');
  await button(writer, 'Favourite Night').click();
  await eventually(() => count(reader)).toBe(2);

  await link(reader, 'a/b').click();
  await heading(reader, 'Tagged “a/b”');
  await link(reader, 'Night').click();
  await heading(reader, 'Night');
  await pressAtOnce('Favourite Night', () => eventually(() => count(reader)).toBe(1));
  await writer.getByLabel('Your comment').fill('A draft');
  await submit(reader, 'Post comment', { 'Your comment': '<b>Who?</b>' });
  await eventually(() => comments(writer)).toEqual(['<b>Who?</b>']);
  expect(await button(writer, 'Delete comment').count()).toBe(0);
  await submit(writer, 'Post comment', {});
  await eventually(() => comments(reader)).toEqual(['A draft', '<b>Who?</b>']);
  await button(reader, 'Delete comment').press('Enter');
  await eventually(() => comments(writer)).toEqual(['A draft']);
  await eventually(() => reader.locator('h2:focus').allInnerTexts()).toEqual(['Comments 1']);

  await link(writer, 'Edit article').click();
  await reader.getByLabel('Your comment').fill('Still here');
  await submit(writer, 'Save article', { Title: 'Late night', Text: '*Twit*' });
  await eventually(() => reader.locator('.prose').innerText()).toBe('Twit');
  await submit(reader, 'Post comment', {});
  await eventually(() => comments(writer)).toEqual(['Still here', 'A draft']);
  await pressAtOnce('Favourite Late night', () => eventually(() => count(reader)).toBe(2));
  await link(writer, 'Delete article').click();
  await button(writer, 'Delete it').click();
  await heading(reader, 'Not found');

  await link(reader, 'Home').click();
  await reader.getByRole('link', { name: 'Page 2' }).click();
  await eventually(() => titles(reader)).toEqual(['Patch the tube', 'Label everything']);
  await link(reader, 'Settings').click();
  await button(reader, 'Sign out').click();
  await heading(reader, 'Notes from people');
  await link(reader, 'Sign in').waitFor();
});

it('works without script', async ({ browser, demos }) => {
  const page = await openWindow(browser, demos.url, { javaScriptEnabled: false });
  const statusOf = async (path) => (await page.goto(path)).status();
  await page.goto('article/paper-has-a-grain');
  expect(await page.title()).toBe('Paper has a grain · Conduit');
  expect(await page.getAttribute('meta[name=description]', 'content')).toContain('Fold with it');
  await favorite(page).click();
  await link(page, 'Make an account').click();
  await submit(page, 'Sign up', { ...newcomer('wren'), Username: 'inkwell' });
  await page.getByText('Username has already been taken.').waitFor();
  expect(await page.content()).not.toContain('trim-the-wick');
  await submit(page, 'Sign up', { Username: 'wren', Password: 'trim-the-wick' });
  await heading(page, 'Paper has a grain');

  await button(page, 'Favourite').click();
  await page.locator('[aria-pressed=true]').waitFor();
  expect(await count(page)).toBe(2);
  await button(page, 'Follow inkwell').click();
  await button(page, 'Unfollow inkwell').waitFor();
  await submit(page, 'Post comment', { 'Your comment': ' ' });
  await page.getByText("Your comment can't be blank.").waitFor();
  await submit(page, 'Post comment', { 'Your comment': 'True' });
  await button(page, 'Delete comment').click();
  await page.getByRole('heading', { name: 'Comments 0' }).waitFor();
  await page.goto('following');
  expect(await titles(page)).toHaveLength(3);
  await page.goto('profile/wren/favorites');
  expect(await titles(page)).toEqual(['Paper has a grain']);
  await button(page, 'Favourite').click();
  await page.getByText('No favourites yet.').waitFor();

  await link(page, 'New article').click();
  const Text =
    '\n# Hi\n<img src=x> [a](javascript:x) [b](JaVa&#83;cript:x) ![c](data:image/png;base64,AA) [d](/d)';
  await submit(page, 'Publish', { Title: ' ', Summary: 'Small', Text });
  await page.getByText("Title can't be blank.").waitFor();
  expect(await page.getByLabel('Text').inputValue()).toBe(Text);
  await submit(page, 'Publish', { Title: 'Ёж' });
  await heading(page, 'Ёж');
  const made = await page.locator('.prose *').evaluateAll((all) => all.map((one) => one.localName));
  expect(made).toEqual(['h2', 'p', 'a']);
  await link(page, 'Edit article').click();
  await submit(page, 'Save article', { Title: 'Hedge' });
  await link(page, 'Delete article').click();
  await button(page, 'Delete it').click();
  await heading(page, 'Notes from people');

  for (const path of ['article/hedge', 'profile/nobody', 'editor/hedge', '?page=9', 'nothing']) {
    expect(await statusOf(path), path).toBe(404);
  }
  expect(await statusOf('editor/paper-has-a-grain')).toBe(403);
  expect(await statusOf('article/paper-has-a-grain/delete')).toBe(403);
  for (const next of [
    '//localhost:1',
    '/\\localhost:1',
    '/.//localhost:1',
    '/../',
    '/%2e%2e/',
    'http://localhost:1',
  ]) {
    const answer = await page.request.get(`login?next=${encodeURIComponent(next)}`, {
      maxRedirects: 0,
    });
    expect(answer.headers().location, next).toBe('/demos/realworld/');
  }

  await page.goto('settings');
  const upload = async (buffer) => {
    await page
      .getByLabel('Picture', { exact: true })
      .setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
    await button(page, 'Upload').click();
  };
  await upload(Buffer.from('Only text'));
  await page.getByText('Picture must be a PNG').waitFor();
  await upload(await page.screenshot({ clip: { x: 0, y: 0, width: 30, height: 30 } }));
  await eventually(() =>
    page.locator('conduit-avatar img').evaluate((image: any) => image.naturalWidth),
  ).toBe(30);
  await submit(page, 'Change password', { 'New password': 'another one' });
  await page.getByText('Your password has been changed.').waitFor();
  await submit(page, 'Save profile', { Username: 'jenny.wren', Bio: 'Small and loud' });
  await heading(page, 'jenny.wren');
  await page.locator('conduit-avatar img').waitFor();
  await link(page, 'Settings').click();
  await button(page, 'Sign out').click();
  await link(page, 'Sign in').click();
  await submit(page, 'Sign in', { ...sample('wren'), Password: 'another one' });
  await link(page, 'jenny.wren').waitFor();
});

it.for([true, false])(
  'loses nothing in the editor (script: %s)',
  async (javaScriptEnabled, { browser, demos }) => {
    const page = await openWindow(browser, demos.url, { javaScriptEnabled });
    const login = { user: { email: 'inkwell@example.com', password: 'trim-the-wick' } };
    const { user } = await (await page.request.post('api/users/login', { data: login })).json();
    const headers = { authorization: `Token ${user.token}` };
    const api = async (method, path, article?) =>
      (
        await (
          await page.request.fetch(`api/${path}`, { method, headers, data: article && { article } })
        ).json()
      ).article;
    const tagList = ['"quoted"', '6" nail', 'pen, "ink", paper'];
    const { slug } = await api('POST', 'articles', {
      title: 'Ink',
      description: 'Wet',
      body: 'One',
      tagList,
    });
    const path = `articles/${slug}`;
    const open = (address) => (javaScriptEnabled ? visit(page, address) : page.goto(address));
    await open(`login?next=/editor/${slug}`);
    await submit(page, 'Sign in', sample('inkwell'));
    await heading(page, 'Edit article');

    await api('PUT', path, { title: 'Dry ink', body: 'Theirs' });
    for (const Text of ['Mine', 'Mine again']) {
      await Promise.all([
        page.waitForResponse(/updateArticle/),
        submit(page, 'Save article', { Text }),
      ]);
      await page.waitForLoadState();
      await page.getByText('this article has changed since you opened it').waitFor();
      expect(await page.getByLabel('Text').inputValue()).toBe(Text);
      expect((await api('GET', path)).body).toBe('Theirs');
    }

    await open(`editor/${slug}`);
    await submit(page, 'Save article', { Text: 'Both' });
    await heading(page, 'Dry ink');
    const saved = await api('GET', path);
    expect([saved.body, saved.tagList.sort()]).toEqual(['Both', tagList]);
    await page.request.delete(`api/${path}`, { headers });
  },
);

it('writes well-formed RSS and a sitemap, whatever an author types', async ({ browser, demos }) => {
  const page = await openWindow(browser, demos.url);
  const login = { user: { email: 'sparebolt@example.com', password: 'trim-the-wick' } };
  const { user } = await (await page.request.post('api/users/login', { data: login })).json();
  const headers = { authorization: `Token ${user.token}` };
  const nasty = 'é]]> & ]]> <b>]]>\u0001\uffff';
  const article = { title: nasty, description: nasty, body: 'Text', tagList: ['<&\uffff'] };
  await page.request.post('api/articles', { headers, data: { article } });

  const texts = async (path, selector) =>
    page.evaluate(
      ([xml, selector]) =>
        [
          ...new DOMParser()
            .parseFromString(xml, 'text/xml')
            .querySelectorAll(`parsererror, ${selector}`),
        ].map((one) => one.textContent),
      [await (await page.request.get(path)).text(), selector],
    );
  const url = `${demos.url}demos/realworld/article/e-b`;
  expect(await texts('feed.xml', 'item:first-of-type > :is(title, link, category)')).toEqual([
    'é]]> & ]]> <b>]]>',
    url,
    '<&',
  ]);
  expect((await texts('sitemap.xml', 'loc')).slice(0, 2)).toEqual([
    `${demos.url}demos/realworld/`,
    url,
  ]);
  await page.request.delete('api/articles/e-b', { headers });

  await visit(page, './');
  await link(page, 'Sitemap').click();
  await page.waitForFunction('document.contentType === "application/xml"');
});

it.for([
  { colorScheme: 'light', viewport: { width: 1200, height: 800 } },
  { colorScheme: 'dark', viewport: { width: 320, height: 640 } },
])('is clean under axe-core in $colorScheme', async (options, { browser, demos }) => {
  const page = await openWindow(browser, demos.url, options);
  await visit(page, 'login');
  await expectAccessible(page);
  await submit(page, 'Sign in', sample('lamplighter'));
  await heading(page, 'Notes from people');
  for (const path of [
    './',
    'article/how-to-trim-a-wick',
    'profile/inkwell',
    'editor/how-to-trim-a-wick',
    'settings',
    'article/none',
  ]) {
    await visit(page, path);
    await expectAccessible(page);
  }
});
