import { expect } from 'chai';
import {
  Component,
  computed,
  define,
  effect,
  html,
  onCleanup,
  resource,
  signal,
  suspense,
} from 'sconce';
import { currentUrl, lazy, navigate, navigating, outlet, redirect, route } from 'sconce/router';
import { deferred, manualLoader, microtasks } from '../../test/support/async.js';
import { afterTest, show, uniqueTag } from '../../test/support/dom.js';
import { inShadows, visibleText } from '../../test/support/elements.js';
import { focusedText, go } from '../../test/support/routing.js';
import { error, home, load, Loaded, state } from '../../test/support/route-pages.js';

describe('an outlet that waits', () => {
  const waiting = (...routes) => show(outlet([home, ...routes], { wait: true, error }));

  it('opens a page at its top if it was left before it was shown', async () => {
    show(html`<div style="height: 5000px"></div>`);
    const root = waiting(route('/a', () => Loaded()));
    scrollTo(0, 300);
    navigate('/a');
    for (const step of [-1, 1]) {
      await microtasks();
      history.go(step);
      await new Promise((resolve) => addEventListener('popstate', resolve, { once: true }));
    }
    await microtasks();
    await load.resolve('a');
    expect([...state(root), scrollY]).to.deep.equal(['a', undefined, 0]);
  });

  it('keeps the old page, its title and its scrolling until the data of the new one has loaded', async () => {
    show(html`<div style="height: 5000px"></div>`);
    const root = waiting(route('/a', () => inShadows(2, Loaded), { title: 'A' }));
    await microtasks();
    scrollTo(0, 300);
    go('/a');
    await microtasks();
    expect([...state(root), document.title, scrollY]).to.deep.equal(['home', '/a', 'Home', 300]);
    await load.resolve('a');
    expect([...state(root), document.title, scrollY, focusedText()]).to.deep.equal([
      'a',
      undefined,
      'A',
      0,
      'a',
    ]);
    expect([root.childElementCount, load.loads.length]).to.deep.equal([1, 1]);
  });

  it('goes on when a load is replaced, as that of a watch is, though no value changes', async () => {
    const [user, rows] = [signal(false), signal(false)].map((hasCome) => ({
      hasCome,
      data: resource(() => (hasCome.get() ? undefined : new Promise(() => {}))),
    }));
    const isFull = computed(() => rows.data.get()?.length > 50);
    const page = () => html`a${() => (isFull.get() ? 'more' : '')}`;
    const root = waiting(route('/a', page, { guard: () => user.data.get() === undefined }));
    go('/a');
    for (const { hasCome } of [user, rows]) {
      await microtasks();
      expect(state(root)).to.deep.equal(['home', '/a']);
      hasCome.set(true);
    }
    await microtasks();
    expect(state(root)).to.deep.equal(['a', undefined]);
  });

  it('changes at once to a page without data, and never says that it is navigating', () => {
    const seen = [];
    afterTest(effect(() => void seen.push(navigating.get())));
    const root = waiting(route('/a', () => 'a'));
    go('/a');
    expect([visibleText(root), seen]).to.deep.equal(['a', [undefined]]);
  });

  for (const pattern of ['/users/:id', '/users/*']) {
    it(`keeps the old parameters of ${pattern} meanwhile`, async () => {
      const root = waiting(route(pattern, ({ params }) => Loaded(params.id ?? params['*'])));
      go('/users/1');
      await load.resolve('a');
      go('/users/2');
      expect(state(root)).to.deep.equal(['1a', '/users/2']);
      await load.resolve('b');
      expect([...state(root), focusedText()]).to.deep.equal(['2b', undefined, '2b']);
    });
  }

  it('keeps the page and its focus when only the query changes', () => {
    const root = waiting(route('/find', ({ query }) => html`<input>${query.get('q')}`));
    go('/find');
    const field = root.querySelector('input');
    go('?q=a');
    expect([visibleText(root), document.activeElement === field]).to.deep.equal(['a', true]);
  });

  it('waits for code, a promise, a load that another leads to, and a reload', async () => {
    const [code, again, promise] = [
      manualLoader(),
      manualLoader(() => currentUrl.get()),
      deferred(),
    ];
    const shared = resource(again);
    const first = resource(load);
    show(() => void shared.get());
    await again.resolve('old');
    const root = waiting(
      route(
        '/a',
        lazy(() => code({})),
      ),
    );
    go('/a');
    const steps = [
      () => code.resolve({ default: () => () => first.get() && Loaded() }),
      () => load.resolve(true),
      () => load.resolve('a'),
    ];
    const seen = [];
    for (const step of steps) seen.push((await step(), visibleText(root)));
    const other = show(
      outlet(
        [route('/a', () => 'A'), route('/b', () => shared), route('/c', () => promise.promise)],
        { wait: true },
      ),
    );
    go('/b');
    seen.push(visibleText(other));
    await again.resolve('new');
    go('/c');
    seen.push(visibleText(other));
    promise.resolve('c');
    await microtasks();
    expect([...seen, visibleText(other)]).to.deep.equal(['home', 'home', 'a', 'A', 'new', 'c']);
  });

  it('waits for the code of a lazy element, and then for its data', async () => {
    const [tag, code] = [uniqueTag(), deferred()];
    define(tag, () => code.promise);
    const root = waiting(route('/a', () => document.createElement(tag)));
    go('/a');
    await microtasks();
    expect(visibleText(root)).to.equal('home');
    code.resolve({
      default: class extends Component() {
        render() {
          return Loaded();
        }
      },
    });
    await microtasks();
    expect(visibleText(root)).to.equal('home');
    await load.resolve('a');
    expect(visibleText(root)).to.equal('a');
  });

  it('shows the fallback of a suspense in the new page, and not of one around the outlet', async () => {
    const routes = [
      home,
      route('/a', () => Loaded()),
      route('/b', () => suspense(Loaded, 'inner')),
    ];
    const root = show(suspense(() => outlet(routes, { wait: true }), 'outer'));
    const seen = ['/a', '/b'].map((to) => (go(to), state(root)));
    expect(seen).to.deep.equal([
      ['home', '/a'],
      ['inner', undefined],
    ]);
  });

  it('lets the last navigation win, and stops the loads of the others', async () => {
    const root = waiting(route('/:name', ({ params }) => Loaded(params.name)));
    const heading = root.firstElementChild;
    ['/a', '/'].forEach(go);
    expect([
      ...state(root),
      root.firstElementChild === heading,
      root.childElementCount,
    ]).to.deep.equal(['home', undefined, true, 1]);
    ['/b', '/c'].forEach(go);
    await load.resolve('!', 1);
    expect(state(root)).to.deep.equal(['home', '/c']);
    await load.resolve('!');
    expect([visibleText(root), load.loads.map(({ signal }) => signal.aborted)]).to.deep.equal([
      'c!',
      [true, true, false],
    ]);
  });

  it('keeps the old page through a redirect', async () => {
    const root = waiting(
      route('/old', () => redirect('/a')),
      route('/a', () => Loaded()),
    );
    go('/old');
    expect(state(root)).to.deep.equal(['home', '/a']);
    await load.resolve('a');
    expect(state(root)).to.deep.equal(['a', undefined]);
  });

  it('keeps a layout, whose nested outlet waits too', async () => {
    let layouts = 0;
    const inner = () =>
      outlet([
        route('/:name', ({ params }) => Loaded(params.name), {
          title: ({ params }) => params.name,
        }),
      ]);
    const root = waiting(route('/team/*', () => (layouts++, ['team ', inShadows(1, inner)])));
    const seen = [];
    for (const name of ['ada', 'grace']) {
      go(`/team/${name}`);
      seen.push([...state(root), document.title]);
      await load.resolve('!');
    }
    go('/');
    expect([...seen, layouts, document.title]).to.deep.equal([
      ['home', '/team/ada', 'Home'],
      ['team ada!', '/team/grace', 'ada'],
      1,
      'Home',
    ]);
  });

  it('is no longer navigating once it has been removed', async () => {
    let cleanups = 0;
    const isShown = signal(true);
    const routes = [home, route('/a', () => (onCleanup(() => cleanups++), Loaded()))];
    const root = show(() => (isShown.get() ? outlet(routes, { wait: true }) : 'gone'));
    go('/a');
    isShown.set(false);
    await microtasks();
    expect([...state(root), cleanups, root.childElementCount]).to.deep.equal([
      'gone',
      undefined,
      1,
      0,
    ]);
  });

  it('settles when the function that makes its routes reads `navigating`', async () => {
    const data = resource(load);
    const root = show(() => [
      navigating.get() ? '…' : '',
      outlet(
        [
          home,
          route(
            '/a',
            lazy(async () => ({ default: () => data })),
          ),
        ],
        { wait: true },
      ),
    ]);
    go('/a');
    await microtasks();
    await load.resolve('a');
    expect(state(root)).to.deep.equal(['a', undefined]);
  });

  it('goes on after its element has been put back', async () => {
    const root = show(
      inShadows(1, () => outlet([home, route('/a', () => Loaded())], { wait: true })),
    );
    const host = root.firstElementChild;
    go('/a');
    host.remove();
    await microtasks();
    root.append(host);
    await microtasks();
    expect(visibleText(root)).to.equal('home');
    await load.resolve('a');
    expect(state(root)).to.deep.equal(['a', undefined]);
  });
});
