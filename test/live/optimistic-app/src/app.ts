import * as sconce from 'sconce';
import * as live from 'sconce/live';
import { currentUrl } from 'sconce/router';
import * as server from './app.server.js';

const { each, html, view } = sconce;
const { add, Entry, tally, texts } = server;

const addNow = live.optimistic(add, (cache, { list, text }) => {
  if (text.startsWith('idle')) {
    cache.update(tally, list, (old) => ({ ...old }));
    return;
  }
  const row = { id: -1, list, text, done: false };
  cache.update(Entry.list, { where: { list } }, (old) => [...old.map((one) => ({ ...one })), row]);
  cache.update(tally, list, (old) => ({ own: old.own + 1, pending: old.pending + 1 }));
  cache.update(
    texts,
    (input) => input.list === list,
    (old) => [...old, text],
  );
});

export default view(() => {
  const list = currentUrl.get().searchParams.get('list') ?? '';
  const entries = live.watch(Entry.list, { where: { list } });
  const count = live.watch(tally, list);
  const sending = live.submission(addNow);
  // What the tests drive.
  Object.assign(globalThis, {
    app: { ...sconce, ...live, ...server, addNow, list, entries, count, sending },
  });
  return html`<p id="connection">${live.connection}</p>
    <ul>
      ${each(
        () => entries.get() ?? [],
        ({ text }) => text,
        (entry) => html`<li>${() => entry.text}</li>`,
      )}
    </ul>
    <p id="count">${() => count.get()?.own}</p>
    <form ${sending}>
      <input type="hidden" name="list" value=${list} />
      <input name="text" value=${() => sending.typed.get().text} /><button>Add</button>
      <output>${() => sending.fields.get().text}</output>
    </form>`;
});
