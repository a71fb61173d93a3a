import { expect } from 'chai';
import { html, resource, suspense } from 'sconce';
import { outlet, route } from 'sconce/router';
import { until } from '../../test/support/async.js';
import { afterTest, show } from '../../test/support/dom.js';
import { inShadows } from '../../test/support/elements.js';
import { focusedText, go } from '../../test/support/routing.js';
import { home, load } from '../../test/support/route-pages.js';

describe('the focus', () => {
  const shapes = {
    'behind a suspense': (data) => suspense(() => html`<h1>${data}</h1>`, html`<p>Loading</p>`),
    'rendered only with the data': (data) => () => data.get() && html`<p>Intro</p><h1>${data}</h1>`,
    'that replaces another heading': (data) => () =>
      data.loading.get() ? html`<h1>Loading</h1>` : html`<h1 id="real">${data}</h1>`,
    'of the second level': (data) =>
      html`<p>Intro</p>${() => data.get() && html`<h2>${data}</h2>`}`,
  };
  for (const [name, shape] of Object.entries(shapes)) {
    it(`reaches a heading ${name}, however long the data takes`, async () => {
      const data = resource(load);
      show(outlet([home, route('/a', () => inShadows(1, () => shape(data)))]));
      go('/a');
      const { now } = performance;
      performance.now = () => now.call(performance) + 10_000;
      afterTest(() => delete performance.now);
      await new Promise(requestAnimationFrame);
      await load.resolve('Title');
      await until(() => focusedText() === 'Title');
      expect(focusedText()).to.equal('Title');
    });
  }

  it('stays where the user has put it meanwhile', async () => {
    const data = resource(load);
    const root = show([
      html`<button>Mine</button>`,
      outlet([home, route('/a', () => () => data.get() && html`<h1>A</h1>`)]),
    ]);
    go('/a');
    root.querySelector('button').focus();
    await load.resolve(true);
    await new Promise(requestAnimationFrame);
    expect(focusedText()).to.equal('Mine');
  });
});
