import { setImmediate } from 'node:timers/promises';
import { resource } from 'sconce';
import { renderToStream, renderToString } from 'sconce/render';

const streamed = (order) => (page, options) =>
  new Response(renderToStream(page, { ...options, order })).text();

export const renderers = {
  'To a string': renderToString,
  'In order': streamed('in-order'),
  'Out of order': streamed('out-of-order'),
};

/** Each takes the loads that end in the next task from those under way. */
const ARRIVALS = {
  'one by one': (loads) => loads.splice(0, 1),
  reversed: (loads) => loads.splice(-1),
  'at once': (loads) => loads.splice(0),
};

/** The HTML of one of the `pages`, with `count` rows. */
export async function renderPage(renderer, page, count) {
  const { build, arrival = 'one by one', fails, hasKeys } = page;
  const loads = [];
  const load = (text) =>
    new Promise((resolve, reject) => loads.push(() => (fails ? reject : resolve)(text)));
  const values = Array.from({ length: count }, (_, index) =>
    resource(() => load(`${index};`), { key: hasKeys ? `row/${index}` : undefined }),
  );
  let isOver = false;
  const arrive = async () => {
    while (!isOver) {
      await setImmediate();
      ARRIVALS[arrival](loads).forEach((end) => end());
    }
  };
  const rendering = renderers[renderer](build(values), { timeout: Infinity, onError() {} });
  const [text] = await Promise.all([rendering.finally(() => (isOver = true)), arrive()]);
  return text;
}
