import { expect } from 'chai';
import { flush, html, signal } from 'sconce';
import { hydrate } from 'sconce/hydrate';
import { afterTest } from '../../test/support/dom.js';
import { parsed, renderToString } from '../../test/support/serving.js';

describe("a page's own comments", () => {
  for (const comment of ['<!--[if IE]><p>Old</p><![endif]-->', '<![endif]>', '<!--[1] note-->']) {
    it(`are not taken for the server's markers: ${comment}`, async () => {
      const count = signal(1);
      const view = () => html`<b>${count}</b>`;
      const { root, connect } = parsed(comment + (await renderToString(view)) + comment);
      connect();
      const served = root.querySelector('b');
      afterTest(hydrate(view, root));
      count.set(2);
      flush();
      expect([root.textContent, served.textContent]).to.deep.equal(['2', '2']);
    });
  }
});
