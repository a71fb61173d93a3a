// Guards, error pages and late answers, as a visitor gets them from an app.
import { boundary, html, resource, suspense } from 'sconce';
import { CallError } from 'sconce/live';
import { lazy, navigating, outlet, redirect, route, status } from 'sconce/router';
import { createApp, renderToString } from 'sconce/server';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { deferred } from '../../test/support/async.js';
import { textOf } from '../../test/support/server.js';

const error = (cause) => html`sorry: ${cause.code ?? cause.message}`;
const LATE = 'The render was still waiting for data after its time limit of 1 ms.';
const failing = (cause) => resource(() => Promise.reject(cause));

async function visit(view, options, path = '/') {
  const errors = [];
  const app = createApp({ view, onError: (cause) => errors.push(cause.message), ...options });
  return Object.assign(await app.fetch(new Request(`http://localhost${path}`)), { errors });
}
const textIn = async (response) => textOf(await response.text()).trim();

describe('a guard', () => {
  it.each([
    ['Ada', 200, null, 'mine'],
    [undefined, 302, '/sign-in?from=/a/7', ''],
    ['Eve', 403, null, 'sorry: forbidden'],
  ])('waits for its resource, and answers %s with %i', async (name, code, location, text) => {
    const user = resource(async () => name);
    const load = vi.fn(async () => ({ default: () => 'mine' }));
    const guard = ({ params }) =>
      user.get() ? user.get() === 'Ada' : `/sign-in?from=/a/${params.id}`;
    const inner = () => outlet([route('/:id', lazy(load), { guard })], { error });
    const response = await visit(() => suspense(() => outlet([route('/a/*', inner)])), {}, '/a/7');
    expect([response.status, response.headers.get('location'), await textIn(response)]).toEqual([
      code,
      location,
      text,
    ]);
    expect([load.mock.calls.length, response.errors]).toEqual([code === 200 ? 1 : 0, []]);
  });

  it('runs nothing of a page that it would allow before its data has come', async () => {
    const isBanned = resource(async () => true);
    const page = vi.fn();
    const response = await visit(() =>
      outlet([route('/', page, { guard: () => !isBanned.get(), title: page })]),
    );
    expect([response.status, await response.text(), page.mock.calls]).toEqual([
      403,
      'You are not allowed to see this page.',
      [],
    ]);
  });

  it('refuses with a 403 through a boundary too, and makes renderToString reject without one', async () => {
    const view = () => outlet([route('/', () => 'secret', { guard: () => false })]);
    const response = await visit(() => boundary(view, error));
    expect([response.status, await textIn(response)]).toEqual([403, 'sorry: forbidden']);
    await expect(renderToString(view)).rejects.toMatchObject({ code: 'forbidden' });
  });
});

describe.each(['in-order', 'out-of-order'])('a page that is sent %s', (order) => {
  it.each([
    [() => failing(new Error('broken')), 500, 'broken', ['broken']],
    [() => failing(CallError('not-found', 'No lamp.')), 404, 'not-found', []],
    [() => failing(CallError('forbidden', 'Not yours.')), 403, 'forbidden', []],
    [() => failing(CallError('invalid', 'No number.')), 400, 'invalid', []],
    [lazy(() => Promise.reject(new Error('no code'))), 500, 'no code', ['no code']],
    [() => resource(() => deferred().promise), 504, LATE, [LATE]],
  ])(
    'has its error page in its layout, with the status of the error (%#)',
    async (page, code, text, errors) => {
      const timeout = code === 504 ? 1 : undefined;
      const response = await visit(
        () => html`nav ${outlet([route('/', page, { title: 'Lamp' })], { error })}`,
        { order, timeout },
      );
      expect([response.status, await textIn(response), response.errors]).toEqual([
        code,
        `nav sorry: ${text}`,
        errors,
      ]);
    },
  );

  it('lets its error page choose the status, or redirect', async () => {
    const routes = [route('/', () => failing(new Error('gone')))];
    const gone = await visit(() => outlet(routes, { error: () => status(410) }), { order });
    const moved = await visit(() => outlet(routes, { error: () => redirect('/sign-in') }), {
      order,
    });
    expect([gone.status, moved.status, moved.headers.get('location')]).toEqual([
      410,
      302,
      '/sign-in',
    ]);
  });

  it('still streams when it has an error page', async () => {
    const slow = deferred();
    const page = () => html`early ${navigating}${suspense(() => resource(() => slow.promise))}`;
    const response = await visit(() => outlet([route('/', page)], { wait: true, error }), {
      order,
    });
    let text = '';
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      text += chunk;
      if (text.includes('early')) slow.resolve('late');
    }
    expect(textOf(text).trim()).toBe('early late');
  });

  it.each([
    [redirect('/sign-in'), /redirect from \/ to \/sign-in came too late.*\[late-redirect]/],
    [status(404), /status 404 of \/ came too late.*\[late-status]/],
    ['fine', undefined],
  ])('warns of what comes too late to count (%#)', async (late, warning) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const slow = deferred();
    const data = resource(() => slow.promise);
    const response = await visit(() => suspense(() => () => data.get() ?? redirect('/too-early')), {
      order,
    });
    slow.resolve(late);
    await response.text();
    expect([response.status, warn.mock.calls.flat()]).toEqual([
      200,
      warning && __DEV__ ? [expect.stringMatching(warning)] : [],
    ]);
  });
});
