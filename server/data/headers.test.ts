import { boundary, html, resource, suspense } from 'sconce';
import { CallError, column, model, mutation, query } from 'sconce/data';
import { submission } from 'sconce/live';
import { outlet, redirect, route, status } from 'sconce/router';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { deferred } from '../../test/support/async.js';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const PUBLIC = 'public, max-age=60';
const PRIVATE = 'private, no-cache';
const Name = model(
  'names',
  { name: column.text({ unique: true }) },
  { access: { read: () => true } },
);
const open = (run, make = query) => make({ access: 'public', run: (_, context) => run(context) });
const setting = (name, value) => open(({ headers }) => headers.set(name, value));
const caching = (value) => setting('cache-control', value);
const whoAmI = open(({ user }) => user?.name);
const show = (call) => resource(async () => void (await call()));

/** Sets a cookie and some headers that suit only a success, and then does `end`. */
const refusing = (end, make?) =>
  open(({ headers }) => {
    headers.append('set-cookie', 'a=1');
    headers.append('set-cookie', 'b=2');
    headers.set('cache-control', PUBLIC);
    headers.set('cdn-cache-control', 'max-age=60');
    headers.set('location', '/done');
    return end();
  }, make);
const refuse = (code) => () => Promise.reject(new CallError(code, 'No.'));

function expectRefusal({ status, headers }, code, cookies = ['a=1', 'b=2']) {
  expect([status, headers.getSetCookie()]).toEqual([code, cookies]);
  expect(headers.get('cache-control')).toMatch(/^(private, )?no-store$/);
  expect([headers.get('cdn-cache-control'), headers.get('location')]).toEqual([null, null]);
}

async function visit(view, { headers, ...options } = {}) {
  const { url } = await serveModule({ whoAmI }, { view, ...options });
  return fetch(url, { headers: { user: 'ada', ...headers }, redirect: 'manual' });
}
const cacheControlOf = async (...given) => (await visit(...given)).headers.get('cache-control');

let warnings;
beforeEach(() => {
  warnings = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
  return () => spy.mockRestore();
});
const inDevelopment = (pattern) => (__DEV__ ? [expect.stringMatching(pattern)] : []);

onBothDatabases(() => {
  describe("a page's cache-control", () => {
    it.each([
      [[], PRIVATE],
      [[PUBLIC], PUBLIC],
      [['no-store'], 'no-store'],
      [['private, max-age=5'], 'private, max-age=5'],
      [
        ['s-maxage=9, stale-while-revalidate=5, x="a, b"'],
        's-maxage=9, stale-while-revalidate=5, x="a, b"',
      ],
      [['must-revalidate'], 'private, must-revalidate, no-cache'],
      [['private="x-a", max-age=5'], 'private, max-age=5'],
      [[PUBLIC, 'PUBLIC, Max-Age=5, immutable'], 'public, max-age=5'],
      [[PUBLIC, 's-maxage=600'], 'public, max-age=60, s-maxage=60'],
      [[PUBLIC, 'max-age=soon'], 'public, max-age=0'],
      [[PUBLIC, 'no-store'], 'no-store'],
      [[PUBLIC, 'private'], PRIVATE],
      [[PUBLIC, 'private, max-age=5'], 'private, max-age=5'],
    ])('after queries that set %j, in any order, is %s', async (values, expected) => {
      for (const order of [values, values.toReversed()]) {
        const view = () =>
          resource(async () => {
            for (const value of order) await caching(value)();
          });
        expect((await cacheControlOf(view)).split(', ').sort()).toEqual(
          expected.split(', ').sort(),
        );
      }
      expect(warnings).toEqual([]);
    });

    const inner = open(() => whoAmI());
    const closed = query({ access: ({ user }) => user, run: () => 1 });
    it.each([
      ['reads the user', () => show(whoAmI)],
      ['a query reads the user', () => show(inner)],
      ['reads the request', () => show(open(({ request }) => request.headers.get('cookie')))],
      ['has an access rule', () => show(closed)],
      ['a query has an access rule', () => show(() => Name.list())],
      ['sets a cookie', () => show(setting('set-cookie', 'a=1'))],
      ['a query failed', () => show(() => open(refuse('busy'))().catch(() => {}))],
      [
        'a part of it failed',
        () =>
          boundary(
            () => show(refuse('busy')),
            () => 'Sorry',
          ),
      ],
    ])('is private, and warns: "%s"', async (reason, part) => {
      const view = () => [
        show(caching(PUBLIC)),
        show(setting('surrogate-control', 'max-age=60')),
        part(),
      ];
      const { status, headers } = await visit(view);
      expect([status, headers.get('cache-control'), headers.get('surrogate-control')]).toEqual([
        200,
        PRIVATE,
        null,
      ]);
      expect(warnings).toEqual(inDevelopment(`${reason}.*not-shared`));
    });

    it.each([
      ['a suspense', (late) => suspense(() => resource(() => late.then(whoAmI)))],
      [
        'the end of a long list',
        (late) =>
          Array.from(
            { length: 5000 },
            (_, index) => html`${() => index === 4999 && resource(() => late.then(whoAmI))}`,
          ),
      ],
    ])('is private if %s may still ask who the visitor is', async (_where, part) => {
      const late = deferred();
      const view = () => [show(caching(PUBLIC)), part(late.promise)];
      const response = await visit(view);
      late.resolve();
      expect([
        response.headers.get('cache-control'),
        (await response.text()).includes('ada'),
      ]).toEqual([PRIVATE, true]);
    });

    it("keeps a lifetime for the visitor's own browser, until their cookies change", async () => {
      const { headers } = await visit(() =>
        [caching('max-age=5'), setting('vary', 'Accept-Language'), whoAmI].map(show),
      );
      expect([headers.get('cache-control'), headers.get('vary')]).toEqual([
        'private, max-age=5',
        'accept-language, cookie, accept-encoding',
      ]);
    });

    it('is shared under a forwarded host only if origins lists it', async () => {
      const view = () => show(caching(PUBLIC));
      const headers = { 'x-forwarded-host': 'app.example' };
      expect(await cacheControlOf(view, { headers })).toBe(PRIVATE);
      expect(await cacheControlOf(view, { headers, origins: ['http://app.example'] })).toBe(PUBLIC);
    });

    it('is private if the page has a nonce', async () => {
      const contentSecurityPolicy = (nonce) => `script-src 'nonce-${nonce}'`;
      expect(await cacheControlOf(() => show(caching(PUBLIC)), { contentSecurityPolicy })).toBe(
        PRIVATE,
      );
    });

    it('can turn compression off', async () => {
      const { headers } = await visit(() => show(caching('no-transform')));
      expect([headers.get('content-encoding'), headers.get('cache-control')]).toEqual([
        null,
        'private, no-transform, no-cache',
      ]);
    });
  });

  describe("a page's cookies", () => {
    const cookies = ['a=1', 'b=2'];
    const setBoth = async () => {
      for (const cookie of cookies) await setting('set-cookie', cookie)();
    };

    it.each([
      [400, refuse('invalid')],
      [403, refuse('forbidden')],
      [404, refuse('not-found')],
      [500, () => JSON.parse('{')],
    ])('stay on a plain %i, which nothing stores', async (code, end) => {
      expectRefusal(await visit(() => show(refusing(end))), code);
    });

    it.each([400, 403, 404, 500, 504])(
      'stay on a rendered %i, which nothing stores',
      async (code) => {
        const call = refusing(() => {});
        expectRefusal(
          await visit(() => resource(() => call().then(() => [status(code), 'Sorry']))),
          code,
        );
      },
    );

    it("stay on an outlet's error page, which nothing stores", async () => {
      const routes = [route('/', () => show(refusing(refuse('forbidden'))))];
      const response = await visit(() => outlet(routes, { error: () => 'Sorry' }));
      expectRefusal(response, 403);
      expect(await response.text()).toContain('Sorry');
    });

    it('stay on a redirect, from every query', async () => {
      const { status, headers } = await visit(() =>
        resource(() => setBoth().then(() => redirect('/in'))),
      );
      expect([status, headers.getSetCookie(), headers.get('cache-control')]).toEqual([
        302,
        cookies,
        PRIVATE,
      ]);
    });

    it.each([
      ['page', (content) => suspense(() => content)],
      ['redirect', (content) => [content, redirect('/in')]],
      ['refusal', (content) => [content, show(refuse('forbidden'))]],
    ])('cause a warning if they come after the %s has begun', async (_kind, around) => {
      const [late, done] = [deferred(), deferred()];
      const slow = open(({ headers }) =>
        late.promise.then(() => done.resolve(headers.set('set-cookie', 'a=1'))),
      );
      const response = await visit(() => around(show(slow)));
      late.resolve();
      await Promise.all([done.promise, response.text()]);
      expect(warnings).toEqual(inDevelopment('set-cookie.*late-header'));
    });
  });

  describe('a call', () => {
    it("has its query's cache-control, unless it depends on the visitor or writes", async () => {
      const exports = {
        silent: open(() => 1),
        shared: caching(PUBLIC),
        own: open(({ user, headers }) => headers.set('cache-control', user && PUBLIC)),
        write: open(({ headers }) => headers.set('cache-control', PUBLIC), mutation),
      };
      const { call, post } = await serveModule(exports);
      const answers = await Promise.all([
        ...Object.keys(exports).map((name) => call(name, undefined, { user: 'ada' })),
        post('write', new URLSearchParams()),
      ]);
      expect(answers.map(({ headers }) => headers.get('cache-control'))).toEqual([
        'no-store',
        PUBLIC,
        PRIVATE,
        'no-store',
        'no-store',
      ]);
    });

    it('keeps its cookies when it refuses, with or without script', async () => {
      const [read, write, unshown] = [query, mutation, mutation].map((make) =>
        refusing(refuse('forbidden'), make),
      );
      const view = () => {
        const sending = submission(write);
        return html`${show(setting('set-cookie', 'c=3'))}<form ${sending}>${() => sending.error.get()?.message}</form>`;
      };
      const { call, post } = await serveModule({ read, write, unshown }, { view });
      expectRefusal(await call('read'), 403);
      const answer = await call('write');
      expectRefusal(answer, 403);
      expect(answer.setsCookie).toBe(true);
      for (const [name, text] of [
        ['write', '<form'],
        ['unshown', 'Not saved'],
      ]) {
        const page = await post(name, new URLSearchParams());
        expectRefusal(page, 403, ['a=1', 'b=2', 'c=3']);
        expect([page.headers.has('content-encoding'), await page.text()]).toEqual([
          true,
          expect.stringContaining(text),
        ]);
      }
    });

    it('sets no cookie for a write that failed by accident', async () => {
      const twice = async () => [
        await Name.create({ name: 'a' }),
        await Name.create({ name: 'a' }),
      ];
      const { call } = await serveModule({
        taken: refusing(twice, mutation),
        broken: refusing(() => JSON.parse('{'), mutation),
      });
      expectRefusal(await call('taken'), 409, []);
      expectRefusal(await call('broken'), 500, []);
    });

    it("sees the proxy's scheme, as do a page's query and a watch", async () => {
      const scheme = open(({ request }) => new URL(request.url).protocol);
      const { url, call, connect } = await serveModule(
        { scheme },
        { view: () => resource(() => scheme()) },
      );
      const headers = { 'x-forwarded-proto': 'https' };
      expect((await call('scheme', undefined, headers)).value).toBe('https:');
      expect(await (await fetch(url, { headers })).text()).toContain('https:');
      const watch = (await connect(headers)).watch('scheme');
      await eventually(() => watch.value).toBe('https:');
    });
  });
});
