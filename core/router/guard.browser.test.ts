import { expect } from 'chai';
import { boundary, flush, html, resource, signal } from 'sconce';
import { CallError } from 'sconce/live';
import { lazy, navigating, outlet, route } from 'sconce/router';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { captureErrors, captureWarnings, show } from '../../test/support/dom.js';
import { visibleText } from '../../test/support/elements.js';
import { go } from '../../test/support/routing.js';
import { served } from '../../test/support/serving.js';

const open = [route('/', () => 'home'), route('/sign-in', () => 'sign in')];
const error = (cause, retry) =>
  html`<button @click=${retry}>${cause.code ?? cause.message}</button>`;

for (const wait of [false, true]) {
  describe(`a guard, with wait: ${wait}`, () => {
    let load, user, renders;
    const app = (guard = () => user.get() !== undefined || '/sign-in') =>
      outlet(
        [
          ...open,
          route('/settings', () => (renders++, () => user.get().name), { guard, title: 'Mine' }),
        ],
        { wait, error },
      );
    const state = (root) => [location.pathname, visibleText(root), navigating.get()?.pathname];

    beforeEach(() => {
      load = manualLoader();
      user = resource(load);
      renders = 0;
      document.title = 'Own';
    });

    it('keeps the old page until its resource has loaded, and then shows the route', async () => {
      const root = show(app());
      go('/settings');
      expect([...state(root), renders, document.title]).to.deep.equal([
        '/settings',
        'home',
        '/settings',
        0,
        'Own',
      ]);
      await load.resolve({ name: 'Ada' });
      expect([...state(root), document.title]).to.deep.equal([
        '/settings',
        'Ada',
        undefined,
        'Mine',
      ]);
    });

    it('redirects once the value turns out to be undefined, on a first page too', async () => {
      go('/settings');
      const entries = history.length;
      const root = show(app());
      await microtasks();
      expect(state(root)).to.deep.equal(['/settings', '', undefined]);
      await load.resolve(undefined);
      expect([...state(root), renders, history.length]).to.deep.equal([
        '/sign-in',
        'sign in',
        undefined,
        0,
        entries,
      ]);
    });

    it('keeps the page during a reload, and takes it down before it sees a sign-out', async () => {
      const root = show(html`${app()}`);
      go('/settings');
      await load.resolve({ name: 'Ada' });
      user.refetch();
      await microtasks();
      expect(state(root)).to.deep.equal(['/settings', 'Ada', undefined]);
      await load.resolve({ name: 'Grace' });
      expect([visibleText(root), renders]).to.deep.equal(['Grace', 1]);
      user.refetch();
      await load.resolve(undefined);
      expect(state(root)).to.deep.equal(['/sign-in', 'sign in', undefined]);
    });

    it('waits for a reload that a sign-in has begun', async () => {
      const root = show([() => void user.get(), app()]);
      await load.resolve(undefined);
      user.refetch();
      go('/settings');
      await load.resolve({ name: 'Ada' });
      expect(state(root)).to.deep.equal(['/settings', 'Ada', undefined]);
    });

    it('refuses with a forbidden error, until its answer changes', async () => {
      const isAdmin = signal(false);
      const root = show(app(() => user.get().name === 'Ada' && isAdmin.get()));
      go('/settings');
      await load.resolve({ name: 'Ada' });
      expect([visibleText(root), document.title]).to.deep.equal(['forbidden', 'Own']);
      const seen = [true, false].map((value) => (isAdmin.set(value), flush(), visibleText(root)));
      expect(seen).to.deep.equal(['Ada', 'forbidden']);
    });

    it('shows the error of its resource, which a retry loads again', async () => {
      const root = show(app());
      go('/settings');
      await load.reject(new Error('offline'));
      expect(visibleText(root)).to.equal('offline');
      root.querySelector('button').click();
      await microtasks();
      await load.resolve({ name: 'Ada' });
      expect(visibleText(root)).to.equal('Ada');
    });

    it('is forgotten when the visitor goes elsewhere first', async () => {
      const root = show(app());
      go('/settings');
      go('/');
      await load.resolve(undefined);
      expect(state(root)).to.deep.equal(['/', 'home', undefined]);
    });

    it('is judged for each parameter before the page sees that', async () => {
      const access = manualLoader();
      const rights = { 1: resource(() => true), 2: resource(access) };
      const seen = [];
      const page = ({ params }) => (seen.push(params.id), params.id);
      const guard = ({ params }) => rights[params.id].get();
      go('/files/1');
      const root = show(outlet([route('/files/:id', page, { guard })], { wait, error }));
      go('/files/2');
      expect(visibleText(root)).to.equal('1');
      await access.resolve(false);
      expect([visibleText(root), seen]).to.deep.equal(['forbidden', ['1']]);
    });
  });
}

describe('a guard', () => {
  it('takes its page down while the next page is still loading', () => {
    const user = signal({ name: 'Ada' });
    const slow = resource(manualLoader());
    const guard = () => user.get() !== undefined;
    const errors = captureErrors();
    const root = show(
      outlet([route('/', () => () => user.get().name, { guard }), route('/bye', () => slow)], {
        wait: true,
      }),
    );
    go('/bye');
    user.set(undefined);
    flush();
    expect([visibleText(root), errors]).to.deep.equal(['', []]);
  });

  it('fetches no code for a route that it refuses, and gives a boundary a CallError', () => {
    const code = manualLoader();
    const routes = [
      ...open,
      route(
        '/admin/*',
        lazy(() => code({})),
        { guard: () => false },
      ),
    ];
    const root = show(
      boundary(
        () => outlet(routes),
        (cause) => `${cause instanceof CallError} ${cause.code}`,
      ),
    );
    go('/admin/logs');
    expect([root.textContent, code.loads.length]).to.deep.equal(['true forbidden', 0]);
  });

  it('lets nobody through with an answer of another type', () => {
    const seen = [undefined, null, 1, '', {}, Promise.resolve(true)].map((answer) =>
      visibleText(show(outlet([route('/', () => 'secret', { guard: () => answer })], { error }))),
    );
    expect(
      seen.map((text) =>
        text.replace("The guard of '/' must return true, false or a path, not ", ''),
      ),
    ).to.deep.equal([
      'undefined.',
      'null.',
      '1.',
      'an empty string.',
      'an object.',
      'a promise. To wait for data, read a resource in it.',
    ]);
    expect(() => route('/', String, { guard: true })).to.throw('guard as a function');
  });

  it("keeps the server's page while its resource loads again in the browser", async () => {
    const warnings = captureWarnings();
    const load = manualLoader();
    const clicks = signal(0);
    const page = () => html`<button @click=${() => clicks.set(1)}>${clicks}</button>`;
    const app = (user) => () =>
      outlet(
        [...open, route('/settings', page, { guard: () => user.get() === 'Ada' || '/sign-in' })],
        { wait: true, error },
      );
    go('/settings');
    const { root, lost } = await served(app(resource(async () => 'Ada')), {
      url: '/settings',
      clientView: app(resource(load)),
    });
    await microtasks();
    expect([location.pathname, visibleText(root)]).to.deep.equal(['/settings', '0']);
    await load.resolve('Ada');
    root.querySelector('button').click();
    flush();
    expect([visibleText(root), lost().length, warnings]).to.deep.equal(['1', 0, []]);
  });
});
