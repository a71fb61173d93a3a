import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { onBothDatabases } from '../../../test/support/databases.js';
import { sconce, startBuiltApp } from './own-server.js';

vi.setConfig({ testTimeout: 60_000, hookTimeout: 180_000 });

beforeAll(() => sconce('build').then(() => {}));

onBothDatabases(() => {
  let app, owl, wren;

  /** `line` is a method and a path below /api. A `body` that is a string is sent as it is. */
  async function call(line: string, user?, body?) {
    const [method, path] = line.split(' ');
    const response = await fetch(`${app.url}api${path}`, {
      method,
      headers: user ? { authorization: `Token ${user.token}` } : {},
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    if (text) expect(response.headers.get('content-type')).toBe('application/json; charset=utf-8');
    expect(response.headers.get('set-cookie')).toBe(null);
    return { status: response.status, ...(text && JSON.parse(text)) };
  }
  const refusal = (status, name, problem) => ({ status, errors: { [name]: [problem] } });
  const credentials = (name) => ({ email: `${name}@example.com`, password: 'long enough' });
  const register = (username, more?) =>
    call('POST /users', null, { user: { username, ...credentials(username), ...more } });
  const logIn = (user) => call('POST /users/login', null, { user });
  const write = (user, more) =>
    call('POST /articles', user, {
      article: { title: 'Title', description: 'About', body: 'Text', ...more },
    });
  const slugs = async (query, user?) => {
    const { articles, articlesCount } = await call(`GET /articles${query}`, user);
    return [articlesCount, ...articles.map(({ slug }) => slug)];
  };
  const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/);
  const plain = (username) => ({ username, bio: null, image: null, following: false });

  beforeAll(async () => {
    app = await startBuiltApp();
    owl = (await register('owl')).user;
    wren = (await register('wren')).user;
  });

  afterAll(async () => {
    await app.stop();
    expect(app.output()).not.toMatch(/error|warning|\[[a-z-]+]$/im);
  });

  it('registers, signs in and updates a user', async () => {
    const token = expect.stringMatching(/^\S{20,}$/);
    const user = { username: 'newt', email: 'newt@example.com', bio: null, image: null, token };
    expect(await register('newt')).toEqual({ status: 201, user });
    const first = await logIn({ ...credentials('newt'), email: ' Newt@Example.com' });
    expect(first).toEqual({ status: 200, user });
    expect(await call('GET /user', first.user)).toEqual(first);

    const update = (changes) => call('PUT /user', first.user, { user: changes });
    const changes = {
      username: 'eft',
      email: 'eft@example.com',
      bio: 'Damp',
      image: 'https://example.com/a.png',
    };
    expect(await update(changes)).toEqual({ status: 200, user: { ...changes, token } });
    expect((await update({ username: 'eft' })).user).toMatchObject(changes);
    expect((await update({ bio: '', image: null })).user).toMatchObject({ bio: null, image: null });

    const second = await logIn(credentials('eft'));
    await update({ password: 'another one' });
    expect((await call('GET /user', first.user)).status).toBe(200);
    expect(await call('GET /user', second.user)).toEqual(refusal(401, 'token', 'is invalid'));
    expect(await logIn(credentials('eft'))).toEqual(refusal(401, 'credentials', 'invalid'));
    expect((await logIn({ ...credentials('eft'), password: 'another one' })).status).toBe(200);
  });

  it.each([
    [{ username: ' ' }, 422, "can't be blank"],
    [{ username: null }, 422, "can't be blank"],
    [{ username: 7 }, 422, 'must be text'],
    [{ username: '..' }, 422, 'is invalid'],
    [{ username: 'a/b' }, 422, 'is invalid'],
    [{ username: 'OWL' }, 409, 'has already been taken'],
    [{ email: '' }, 422, "can't be blank"],
    [{ email: 'toad@' }, 422, 'is invalid'],
    [{ email: 'Owl@example.com' }, 409, 'has already been taken'],
    [{ password: '' }, 422, "can't be blank"],
    [{ password: 'seven77' }, 422, 'is too short (at least 8 characters)'],
  ])('refuses %j for a new user and for an old one', async (user, status, problem) => {
    const expected = refusal(status, Object.keys(user)[0], problem);
    expect(await register('toad', user)).toEqual(expected);
    expect(await call('PUT /user', wren, { user })).toEqual(expected);
  });

  it('gives a username to only one of those who ask at once', async () => {
    const answers = await Promise.all(
      ['twin', 'twin', 'Twin'].map((name, at) => register(name, credentials(`twin${at}`))),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  });

  it('throttles wrong passwords', async () => {
    const statuses = [];
    while (statuses.length < 6) statuses.push((await logIn(credentials('nobody'))).status);
    expect(statuses).toEqual([401, 401, 401, 401, 401, 429]);
  });

  it('creates, reads, updates and deletes an article', async () => {
    const created = await write(owl, {
      title: 'Café at night!',
      tagList: ['b', 'a', ' a '],
      author: 'wren',
    });
    const article = {
      slug: 'cafe-at-night',
      title: 'Café at night!',
      description: 'About',
      body: 'Text',
      tagList: ['a', 'b'],
      createdAt: time,
      updatedAt: time,
      favorited: false,
      favoritesCount: 0,
      author: plain('owl'),
    };
    expect(created).toEqual({ status: 201, article });
    expect(await call('GET /articles/cafe-at-night')).toEqual({ ...created, status: 200 });
    expect((await call('GET /articles?tag=a')).articles).toEqual([{ ...article, body: undefined }]);
    expect((await call('GET /tags')).tags).toEqual(expect.arrayContaining(['a', 'b']));

    const update = (changes) => call('PUT /articles/cafe-at-night', owl, { article: changes });
    const edited = await update({ body: 'More', slug: 'other' });
    expect(edited).toEqual({ status: 200, article: { ...article, body: 'More' } });
    expect(edited.article.updatedAt > created.article.updatedAt).toBe(true);
    expect((await update({ title: '夜 2', tagList: [] })).article).toMatchObject({
      slug: '夜-2',
      tagList: [],
    });
    expect((await call('GET /tags')).tags).not.toContain('a');

    await call('POST /articles/夜-2/comments', wren, { comment: { body: 'Hello' } });
    await call('POST /articles/夜-2/favorite', wren);
    expect(await call('DELETE /articles/夜-2', owl)).toEqual({ status: 204 });
    expect((await call('GET /articles/夜-2')).status).toBe(404);
  });

  it('keeps former slugs for their article, and its guid in the feed', async () => {
    const retitle = async (slug, title) =>
      (await call(`PUT /articles/${slug}`, owl, { article: { title, version: 1 } })).article.slug;
    const guid = async () =>
      /<guid.*?>(.*?)</.exec(await (await fetch(`${app.url}feed.xml`)).text())[1];
    await write(owl, { title: 'Dusk' });
    const first = await guid();
    expect(await retitle('dusk', 'Dawn')).toBe('dawn');
    expect(await retitle('dusk', 'Noon')).toBe('noon');
    expect(await guid()).toBe(first);
    expect(await retitle('dusk', 'Noon')).toBe('noon');
    expect((await call('GET /articles/dawn')).article.slug).toBe('noon');
    expect(await (await fetch(`${app.url}article/dawn`)).text()).toMatch(
      /<link[^>]*href="[^"]*\/article\/noon"/,
    );
    expect((await write(wren, { title: 'Dusk' })).article.slug).toBe('dusk-2');
    expect(await retitle('noon', 'Dusk')).toBe('dusk');
    expect(await retitle('noon', 'Dawn')).toBe('dawn');
    await call('DELETE /articles/dusk', owl);
    expect((await call('GET /articles/dawn')).status).toBe(404);
  });

  it('finds a username in any case', async () => {
    const { user } = await register('Lark');
    await write(user, { title: 'Song' });
    await call('POST /articles/song/favorite', user);
    expect((await call('GET /profiles/LARK')).profile).toEqual(plain('Lark'));
    expect(await slugs('?author=lark&favorited=LARK')).toEqual([1, 'song']);
    expect((await call('POST /profiles/lARK/follow', owl)).profile.following).toBe(true);
  });

  it('renders avatars in the built app', async () => {
    const page = await (await fetch(`${app.url}profile/OWL`)).text();
    expect(page).toMatch(/<conduit-avatar[^>]*username="owl"[^>]*>\s*<template shadowroot/);
  });

  it('reports its health', async () => {
    const response = await fetch(`${app.url}health`);
    expect([response.status, await response.json()]).toEqual([200, { database: 'up' }]);
  });

  it('finds a free slug for any title', async () => {
    const titles = ['Same', 'Same', 'Same', 'Feed', '?!'];
    const answers = await Promise.all(titles.map((title) => write(owl, { title })));
    const found = answers.map(({ article }) => article.slug).sort();
    expect(found).toEqual(['article', 'feed-2', 'same', 'same-2', 'same-3']);
  });

  it.each([
    [{ title: undefined }, "can't be blank"],
    [{ description: '' }, "can't be blank"],
    [{ body: ' \n' }, "can't be blank"],
    [{ body: 'a\0' }, 'has a character that cannot be stored'],
    [{ title: 'a'.repeat(301) }, 'is too long (at most 300 characters)'],
    [{ tagList: null }, 'must be a list of texts'],
    [{ tagList: 'one' }, 'must be a list of texts'],
    [{ tagList: ['..'] }, 'must each be a word or phrase of up to 60 characters'],
  ])('refuses a bad article (%#)', async (article, problem) => {
    expect(await write(owl, article)).toEqual(refusal(422, Object.keys(article)[0], problem));
  });

  it('follows, favourites, filters and pages', async () => {
    const { user: moth } = await register('moth');
    for (const [title, ...tagList] of [['m1', 'odd'], ['m2'], ['m3', 'odd']]) {
      await write(moth, { title, tagList });
    }
    expect(await slugs('?author=moth&tag=')).toEqual([3, 'm3', 'm2', 'm1']);
    expect(await slugs('?author=moth&limit=1&offset=1')).toEqual([3, 'm2']);
    expect(await slugs('?author=moth&offset=9')).toEqual([3]);
    expect(await slugs('?tag=odd')).toEqual([2, 'm3', 'm1']);
    expect(await slugs('?author=nobody')).toEqual([0]);
    expect(await slugs('/feed', wren)).toEqual([0]);

    const followed = { status: 200, profile: { ...plain('moth'), following: true } };
    for (let times = 0; times < 2; times++) {
      expect(await call('POST /profiles/moth/follow', wren)).toEqual(followed);
      const { article } = await call('POST /articles/m1/favorite', wren);
      expect(article).toMatchObject({
        favorited: true,
        favoritesCount: 1,
        author: followed.profile,
      });
    }
    expect(await call('GET /profiles/moth', wren)).toEqual(followed);
    expect((await call('GET /profiles/moth')).profile).toEqual(plain('moth'));
    expect((await call('GET /articles/m1', owl)).article).toMatchObject({
      favorited: false,
      favoritesCount: 1,
    });
    expect(await slugs('/feed?limit=2', wren)).toEqual([3, 'm3', 'm2']);
    expect(await slugs('?favorited=wren&tag=odd&author=moth')).toEqual([1, 'm1']);

    expect((await call('DELETE /profiles/moth/follow', wren)).profile).toEqual(plain('moth'));
    expect((await call('DELETE /articles/m1/favorite', wren)).article).toMatchObject({
      favorited: false,
      favoritesCount: 0,
    });
    expect(await slugs('/feed', wren)).toEqual([0]);
    expect((await call('POST /profiles/wren/follow', wren)).status).toBe(422);
  });

  it("lets nobody change or delete another's article or comment", async () => {
    const { article } = await write(owl, { title: 'Mine' });
    await write(wren, { title: 'Theirs' });
    const added = await call('POST /articles/mine/comments', wren, { comment: { body: 'Hoot' } });
    const comment = {
      id: expect.any(Number),
      body: 'Hoot',
      createdAt: time,
      updatedAt: time,
      author: plain('wren'),
    };
    expect(added).toEqual({ status: 201, comment });
    const { id } = added.comment;

    const notYours = refusal(403, 'article', 'forbidden');
    expect(
      await call('PUT /articles/mine', wren, { article: { body: 'No', slug: 'theirs' } }),
    ).toEqual(notYours);
    expect(await call('DELETE /articles/mine', wren)).toEqual(notYours);
    expect(await call(`DELETE /articles/mine/comments/${id}`, owl)).toEqual(
      refusal(403, 'comment', 'forbidden'),
    );
    expect(await call(`DELETE /articles/theirs/comments/${id}`, wren)).toEqual(
      refusal(404, 'comment', 'not found'),
    );
    // Nor through the calls that the pages use.
    for (const name of ['writing/deleteArticle', 'tables/Article.delete']) {
      for (const headers of [{}, { authorization: `Token ${wren.token}` }]) {
        const body = new URLSearchParams(name.includes('.') ? { id: '1' } : { slug: 'mine' });
        const url = `${app.url}_sconce/call/articles/${name}`;
        expect((await fetch(url, { method: 'POST', headers, body })).status).toBe(403);
      }
    }
    expect((await call('GET /articles/mine')).article).toEqual(article);
    expect(await call('GET /articles/mine/comments')).toEqual({ status: 200, comments: [comment] });

    expect(await call(`DELETE /articles/mine/comments/${id}`, wren)).toEqual({ status: 204 });
    expect((await call('GET /articles/mine/comments')).comments).toEqual([]);
    expect(await call('POST /articles/mine/comments', wren, { comment: {} })).toEqual(
      refusal(422, 'body', "can't be blank"),
    );
  });

  const changes = [
    'PUT /articles/none',
    'DELETE /articles/none',
    'POST /articles/none/favorite',
    'DELETE /articles/none/favorite',
    'POST /articles/none/comments',
    'DELETE /articles/none/comments/1',
    'POST /profiles/none/follow',
    'DELETE /profiles/none/follow',
  ];

  it.each([...changes, 'GET /user', 'PUT /user', 'GET /articles/feed', 'POST /articles'])(
    'needs a token for %s',
    async (line) => {
      expect(await call(line)).toEqual(refusal(401, 'token', 'is missing'));
      expect(await call(line, { token: 'made.up%' })).toEqual(refusal(401, 'token', 'is invalid'));
    },
  );

  it.each([...changes, 'GET /articles/none', 'GET /articles/none/comments', 'GET /profiles/none'])(
    'says what is not found for %s',
    async (line) => {
      const body = line.startsWith('P') ? { article: {}, comment: { body: 'Hello' } } : undefined;
      const thing = line.includes('profiles') ? 'profile' : 'article';
      expect(await call(line, owl, body)).toEqual(refusal(404, thing, 'not found'));
    },
  );

  it('answers malformed requests in the same format', async () => {
    for (const body of ['{"user":', '']) {
      expect(await call('POST /users', null, body)).toEqual(
        refusal(422, 'body', 'is not valid JSON'),
      );
    }
    expect(await call('POST /users', null, 'null')).toEqual(refusal(422, 'user', "can't be blank"));
    expect(await call('PUT /user', owl, { user: [] })).toEqual(
      refusal(422, 'user', 'must be an object'),
    );
    for (const path of ['', '/nothing', '/articles/a/b/c']) {
      expect(await call(`GET ${path}`)).toEqual(refusal(404, 'path', 'not found'));
    }
    for (const query of [
      'limit=0',
      'limit=ten',
      'limit=1001',
      'offset=-1',
      'offset=1.5',
      'tag=%00',
    ]) {
      const name = query.split('=')[0];
      expect(await call(`GET /articles?${query}`)).toEqual(refusal(422, name, expect.any(String)));
    }
    const image = 'javascript:void(0)';
    expect(await call('PUT /user', owl, { user: { image } })).toEqual(
      refusal(422, 'image', expect.any(String)),
    );
    expect((await call('GET /tags', { token: 'stale' })).status).toBe(200);
  });

  it('lets pages of any origin call it, and read its errors', async () => {
    const origin = 'https://client.example';
    const preflight = await fetch(`${app.url}api/user`, {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': 'PUT',
        'access-control-request-headers': 'authorization',
      },
    });
    expect(Object.fromEntries(preflight.headers)).toMatchObject({
      'access-control-allow-origin': '*',
      'access-control-allow-methods': 'PUT',
      'access-control-allow-headers': 'authorization',
    });
    const { status, headers } = await fetch(`${app.url}api/user`, {
      method: 'PUT',
      headers: { origin },
    });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([401, '*']);
  });

  it('serves an uploaded picture by the type of its bytes, until it is replaced', async () => {
    const { user } = await register('heron');
    const upload = async (...parts) => {
      const body = new FormData();
      body.set('picture', new File(parts, 'picture.html', { type: 'text/html' }));
      const headers = { authorization: `Token ${user.token}` };
      const url = `${app.url}_sconce/call/profiles/avatars/uploadAvatar`;
      const post = () => fetch(url, { method: 'POST', headers, body, redirect: 'manual' });
      // Uploads have a rate limit, and its refusal would say nothing about the file.
      await expect
        .poll(async () => (await post()).status, { interval: 300, timeout: 30_000 })
        .not.toBe(429);
      return (await call('GET /user', user)).user.image;
    };
    expect(await upload('<svg xmlns="http://www.w3.org/2000/svg"/>')).toBe(null);
    expect(await upload('GIF89a', new Uint8Array(500_000))).toBe(null);
    for (const start of [
      '89504e470d0a1a0a0000000d4948445200000001',
      'ffd8ffe0',
      '474946383961',
      '52494646ff0000005745425056503820',
    ]) {
      expect(await upload(Buffer.from(start, 'hex')), start).toBe(null);
    }
    const image = await upload('GIF89a, at first\0;');
    const response = await fetch(image);
    expect(await response.text()).toBe('GIF89a, at first\0;');
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'image/gif',
      'cache-control': 'public, max-age=31536000, immutable',
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; sandbox",
    });
    // A client's form for settings sends every field back.
    await call('PUT /user', user, { user: { image } });
    expect((await fetch(image)).status).toBe(200);
    expect(await upload('GIF89a, later\0;')).not.toBe(image);
    expect((await fetch(image)).status).toBe(404);
    expect((await fetch(`${app.url}avatars/nonsense`)).status).toBe(404);
  });
});
