// Speaks to a backend as a page does, for tests that need many visitors or odd ones.
import { once } from 'node:events';
import { parse, stringify } from 'devalue';
import { createBackend } from 'sconce/data';
import { createApp, serve } from 'sconce/server';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { applyPatch } from '../../core/live/patch.js';

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 10 });

/** Serves one module, `app`, until the test ends. By default, the header `user` names the user. */
export async function serveModule(
  exports,
  { view = () => 'Page', contentSecurityPolicy, ...options } = {},
) {
  const errors = [];
  const onError = (error) => errors.push(error);
  const auth = ({ headers }) => headers.has('user') && { name: headers.get('user') };
  const backend = createBackend({ modules: { app: exports }, auth, onError, ...options });
  const app = { ...createApp({ view, backend, onError, contentSecurityPolicy }) };
  const server = await serve(app, { port: 0 });
  const { url } = server;
  const close = () => server.close(0);
  onTestFinished(() => {
    // The embedded database takes longer to start than a test to run, so it stays open for the next.
    if (!process.env.DATABASE_URL) app.close = async () => backend.retire();
    return close();
  });
  return { url, close, errors, ...clientOf(url) };
}

/** Calls and watches the module `app` of the server at `url`. */
export function clientOf(url) {
  const post = (name, body, headers = {}) =>
    fetch(`${url}_sconce/call/app/${name}`, { method: 'POST', body, headers, redirect: 'manual' });
  async function callRaw(name, body, headers) {
    const response = await post(name, body, {
      'content-type': 'application/vnd.sconce+json',
      ...headers,
    });
    return { ...parse(await response.text()), status: response.status, headers: response.headers };
  }
  const call = (name, input?, headers?) => callRaw(name, stringify(input), headers);
  return { post, call, callRaw, connect: (headers?) => connect(url, headers) };
}

async function connect(url, headers = {}) {
  const socket = new WebSocket(`${url}_sconce/live`, { headers });
  onTestFinished(() => socket.terminate());
  const listeners = new Map();
  socket.on('message', (data) => {
    const [, id, text] = /^(\d*) ?(.*)$/s.exec(String(data));
    listeners.get(Number(id))?.(text);
  });
  await once(socket, 'open');
  const send = (type, listener, ...rest) => {
    const id = listeners.size + 1;
    listeners.set(id, listener);
    socket.send(JSON.stringify([type, id, ...rest]));
    return id;
  };
  return {
    socket,
    /** Resolves when all its watches are current. */
    sync: () => new Promise((resolve) => send('sync', resolve)),
    watch(name, input?) {
      const watch = {
        value: undefined,
        error: undefined,
        messages: [],
        stop: () => socket.send(`["stop",${id}]`),
      };
      const id = send(
        'watch',
        (text) => {
          const { patch, error } = parse(text);
          watch.messages.push(text);
          Object.assign(watch, {
            error,
            value: error ? undefined : applyPatch(watch.value, patch),
          });
        },
        `app/${name}`,
        stringify(input),
      );
      return watch;
    },
  };
}
