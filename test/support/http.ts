import { once } from 'node:events';
import { get } from 'node:http';
import { createBrotliDecompress, createGunzip } from 'node:zlib';
import { serve } from 'sconce/server';
import { onTestFinished } from 'vitest';

/** Asks an app directly, as if from the address `peer`. */
export function ask(app, path, { peer, ...init } = {}) {
  const source = peer && { incoming: { socket: { remoteAddress: peer } } };
  return app.fetch(new Request(`http://localhost${path}`, init), source);
}

/** Serves an app on loopback until the test ends. */
export async function start(app) {
  const server = await serve(app, { port: 0 });
  onTestFinished(() => server.close(0));
  return server;
}

/** Gets a page. Its `text` grows as chunks arrive and are decoded. */
export async function receive(url, headers = {}) {
  const request = get(url, { headers });
  const [response] = await once(request, 'response');
  const decoder = { br: createBrotliDecompress, gzip: createGunzip }[
    response.headers['content-encoding']
  ];
  const body = decoder ? response.pipe(decoder()) : response;
  const page = {
    headers: response.headers,
    text: '',
    ended: new Promise((resolve) => body.once('end', resolve)),
  };
  body.setEncoding('utf8').on('data', (text) => (page.text += text));
  return page;
}
