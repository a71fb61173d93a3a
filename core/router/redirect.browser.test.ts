import { expect } from 'chai';
import { html, resource, signal, suspense, view, when } from 'sconce';
import { outlet, redirect, route } from 'sconce/router';
import { manualLoader, microtasks } from '../../test/support/async.js';
import { show } from '../../test/support/dom.js';
import { inShadows, visibleText } from '../../test/support/elements.js';
import { go } from '../../test/support/routing.js';

const open = [route('/', () => 'home'), route('/sign-in', () => 'sign in')];
const error = (cause, retry) =>
  html`<button @click=${retry}>${cause.code ?? cause.message}</button>`;

describe('a redirect', () => {
  const shapes = {
    'a suspense': (user) => suspense(() => () => (user.get() ? 'mine' : redirect('/sign-in'))),
    'when in a suspense': (user) =>
      suspense(() =>
        when(
          user,
          () => 'mine',
          () => redirect('/sign-in'),
        ),
      ),
    'a shadow root in a suspense': (user) =>
      suspense(() => inShadows(2, () => () => (user.get() ? 'mine' : redirect('/sign-in')))),
    'a suspense that a sibling holds': (user) =>
      suspense(() => [
        () => (user.loading.get() || !user.get() ? redirect('/sign-in') : 'mine'),
        () => void user.get(),
      ]),
    'an inner suspense that is ready': (user) =>
      suspense(() => [
        suspense(() => () => (user.loading.get() || !user.get() ? redirect('/sign-in') : 'mine')),
        () => void user.get(),
      ]),
    'no suspense': (user) => () => (user.get() ? 'mine' : redirect('/sign-in')),
  };
  for (const [name, shape] of Object.entries(shapes)) {
    it(`waits for the data that decides it, with ${name}`, async () => {
      const seen = [];
      for (const value of ['Ada', undefined]) {
        const load = manualLoader();
        const user = resource(load);
        const path = `/${value}`;
        go(path);
        const root = show(outlet([route(path, () => shape(user)), open[1]]));
        await microtasks();
        seen.push(location.pathname);
        await load.resolve(value);
        seen.push(visibleText(root));
      }
      expect(seen).to.deep.equal(['/Ada', 'mine', '/undefined', 'sign in']);
    });
  }

  it('does not fire from a page that is being left', async () => {
    const isOver = signal(false);
    const load = manualLoader();
    const slow = resource(load);
    const routes = [
      route('/', () => () => isOver.get() && redirect('/sign-in')),
      open[1],
      route('/next', () => slow),
    ];
    const root = show(outlet(routes, { wait: true }));
    go('/next');
    isOver.set(true);
    await load.resolve('next');
    expect([location.pathname, visibleText(root)]).to.deep.equal(['/next', 'next']);
  });

  it('ends a cycle of redirects with an error, even one that waits for data', async () => {
    const Bounce = view((to) => {
      const data = resource(async () => to);
      return () => data.get() && redirect(to);
    });
    const routes = [
      ...open,
      route('/a', String, { guard: () => '/b' }),
      route('/b', () => Bounce('/a')),
    ];
    const root = show(outlet(routes, { wait: true, error }));
    go('/a');
    await microtasks();
    expect(visibleText(root)).to.contain('redirects in a row');
  });
});
