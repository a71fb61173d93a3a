// In each engine. test/streamed-pages.test.ts has the rest, with a real server.
import { expect } from 'chai';
import { source, views } from '../../test/fixtures/streamed-views.js';
import { deferred, until } from '../../test/support/async.js';
import { container } from '../../test/support/dom.js';
import { nodesIn, renderToStream } from '../../test/support/serving.js';

/** A frame whose parser gets the stream of a view, and stays open until that ends. */
function stream(order) {
  const gates = { a: deferred(), b: deferred(), c: deferred() };
  source.load = (key) => gates[key]?.promise ?? key;
  const page = container().appendChild(document.createElement('iframe')).contentDocument;
  page.open();
  page.write('<!doctype html><body>');
  const reader = renderToStream(views.shell, { order }).getReader();
  void (async () => {
    for (let chunk; (chunk = (await reader.read()).value);)
      page.write(new TextDecoder().decode(chunk));
    page.close();
  })();
  const button = (name) => nodesIn(page.body).find((node) => node.id === name);
  return {
    page,
    send: (key) => gates[key].resolve(key),
    start() {
      const src = new URL('../../test/fixtures/streamed-entry.js', import.meta.url).href;
      page.head.append(Object.assign(page.createElement('script'), { type: 'module', src }));
    },
    async click(name) {
      await until(() => button(name));
      button(name).click();
    },
    counted: (name) => until(() => button(name).textContent === `${name} 1`),
  };
}

describe('a page that is still being parsed', () => {
  for (const [order, early] of [
    ['out-of-order', ['top', 'light', 'holder', 'keyed']],
    ['in-order', ['light', 'inner', 'keyed']],
  ]) {
    it(`hydrates what has arrived, and repeats early clicks: ${order}`, async () => {
      const { page, send, start, click, counted } = stream(order);
      for (const name of early) await click(name);
      start();
      await Promise.all(early.map(counted));
      send('a');
      await click('late');
      await counted('late');
      expect(page.readyState).to.equal('loading');
      send('b');
      send('c');
      await click('third');
      await counted('third');
      expect([...page.defaultView.loads]).to.deep.equal([]);
    }).timeout(30_000);
  }
});
