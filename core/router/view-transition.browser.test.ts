import { expect } from 'chai';
import { flush, html } from 'sconce';
import { configureRouter, outlet, redirect, route } from 'sconce/router';
import { microtasks, until } from '../../test/support/async.js';
import { afterTest, show } from '../../test/support/dom.js';
import { visibleText } from '../../test/support/elements.js';
import { focusedText, go } from '../../test/support/routing.js';
import { home, load, Loaded } from '../../test/support/route-pages.js';

describe('view transitions', () => {
  /** Records the text at the start of each transition and at the end of its update. */
  function watchTransitions(root) {
    const seen = [];
    const start = document.startViewTransition;
    document.startViewTransition = (update) => {
      const before = visibleText(root);
      const run = () => (update(), void seen.push([before, visibleText(root)]));
      const transition = start?.call(document, run) ?? { ready: microtasks().then(run) };
      afterTest(() => transition.skipTransition?.());
      return transition;
    };
    afterTest(() => delete document.startViewTransition);
    return seen;
  }

  for (const wait of [false, true]) {
    it(`wrap each change of page once, and no change of the query, with wait: ${wait}`, async () => {
      configureRouter({ viewTransitions: true });
      const routes = [
        home,
        route('/old', () => redirect('/a')),
        route('/:name', ({ params, query }) => html`<h1>${params.name}${query.get('q')}</h1>`),
      ];
      const root = show([
        outlet(routes, { wait }),
        outlet([route('/', () => '1'), route('*', () => '2')], { wait }),
      ]);
      await microtasks();
      const seen = watchTransitions(root);
      go('/old');
      await until(() => seen.length === 1);
      go('/b');
      await until(() => seen.length === 2);
      go('?q=!');
      expect([...seen, visibleText(root), focusedText()]).to.deep.equal([
        ['home1', 'a2'],
        ['a2', 'b2'],
        'b!2',
        'b!',
      ]);
    });
  }

  it('begin only when the data has loaded', async () => {
    configureRouter({ viewTransitions: true });
    const root = show(outlet([home, route('/a', () => Loaded())], { wait: true }));
    const seen = watchTransitions(root);
    go('/a');
    await new Promise(requestAnimationFrame);
    await load.resolve('a');
    await until(() => seen.length > 0);
    expect(seen).to.deep.equal([['home', 'a']]);
  });

  it('are not needed for the page to change', () => {
    configureRouter({ viewTransitions: true });
    document.startViewTransition = undefined;
    afterTest(() => delete document.startViewTransition);
    const root = show(outlet([home, route('/a', () => 'a')]));
    go('/a');
    flush();
    expect(visibleText(root)).to.equal('a');
  });
});
