import { expect } from 'chai';
import { resource } from 'sconce';
import { lazy, navigating, outlet, route } from 'sconce/router';
import { microtasks, until } from '../../test/support/async.js';
import { captureErrors, captureWarnings, show } from '../../test/support/dom.js';
import { inShadows, visibleText } from '../../test/support/elements.js';
import { focusedText, go } from '../../test/support/routing.js';
import { served } from '../../test/support/serving.js';
import { error, home, load, Loaded, loadWith, state } from '../../test/support/route-pages.js';

for (const wait of [false, true]) {
  describe(`an error page, with wait: ${wait}`, () => {
    const failing = (...routes) => show(outlet([home, ...routes], { wait, error }));

    it('takes the place of a page that fails, gets the focus, and tries again as a navigation', async () => {
      const errors = captureErrors();
      const root = failing(route('/a', () => inShadows(1, Loaded)));
      go('/a');
      await load.reject(new Error('offline'));
      await until(() => focusedText() === 'offline');
      root.querySelector('h1').click();
      await microtasks();
      expect(visibleText(root)).to.equal(wait ? 'offline' : '');
      expect(navigating.get()?.pathname).to.equal(wait ? '/a' : undefined);
      await load.resolve('a');
      expect([...state(root), errors]).to.deep.equal(['a', undefined, []]);
      await until(() => document.activeElement !== document.body && focusedText() === 'a');
    });

    for (const next of ['/users/2', '/users/1?tab=a', '/users/1']) {
      it(`is cleared by a navigation to ${next}`, async () => {
        const shared = resource(load);
        show(() => void shared.error.get());
        const root = failing(route('/users/:id', () => shared));
        go('/users/1');
        await load.reject(new Error('offline'));
        go(next);
        await load.resolve('back');
        expect(visibleText(root)).to.equal('back');
      });
    }

    it('shows the failure of a title, of lazy code and of a nested outlet', async () => {
      const fail = (message) => () => {
        throw new Error(message);
      };
      const root = failing(
        route('/title', () => 'fine', { title: fail('title') }),
        route(
          '/lazy',
          lazy(() => Promise.reject(new Error('lazy'))),
        ),
        route('/nested/*', () => ['layout', outlet([route('/', fail('nested'))])]),
        route('/own/*', () => ['layout ', outlet([route('/', fail('own'))], { error })]),
      );
      const seen = [];
      for (const to of ['/title', '/lazy', '/nested', '/own', '/']) {
        go(to);
        await microtasks();
        seen.push(visibleText(root));
      }
      expect(seen).to.deep.equal(['title', 'lazy', 'nested', 'layout own', 'home']);
    });

    it('from a server stays until the browser has had its own try', async () => {
      const warnings = captureWarnings();
      const app = () => outlet([home, route('/a', () => Loaded())], { wait, error });
      const browserLoad = load;
      loadWith(() => Promise.reject(new Error('server')));
      go('/a');
      const { root } = await served(app, {
        url: '/a',
        onError() {},
        tamper: () => loadWith(browserLoad),
      });
      await microtasks();
      expect(state(root)).to.deep.equal(['server', undefined]);
      await load.resolve('a');
      expect([visibleText(root), root.childElementCount, warnings]).to.deep.equal(['a', 1, []]);
    });
  });
}
