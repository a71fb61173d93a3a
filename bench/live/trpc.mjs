// A subscription over WebSocket. tRPC does not watch a database, so it gets the hand-written
// LISTEN and its one query for all clients.
import { EventEmitter, on, once } from 'node:events';
import { createTRPCClient, createWSClient, wsLink } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { applyWSSHandler } from '@trpc/server/adapters/ws';
import * as v from 'valibot';
import { WebSocket, WebSocketServer } from 'ws';
import { listenForRooms } from './hand-written.mjs';

export async function serve(url) {
  const results = new EventEmitter().setMaxListeners(0);
  const recent = await listenForRooms(url, async (room) => results.emit(room, await recent(room)));
  const { router, procedure } = initTRPC.create();
  const subscription = procedure.input(v.string()).subscription(async function* ({
    input,
    signal,
  }) {
    const later = on(results, input, { signal });
    yield await recent(input);
    for await (const [rows] of later) yield rows;
  });
  const wss = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  applyWSSHandler({ wss, router: router({ recent: subscription }) });
  await once(wss, 'listening');
  return wss.address().port;
}

export function watch(port, room, onData) {
  globalThis.WebSocket ??= WebSocket;
  const client = createWSClient({ url: `ws://127.0.0.1:${port}` });
  const subscription = createTRPCClient({ links: [wsLink({ client })] }).recent.subscribe(room, {
    onData,
  });
  return () => {
    subscription.unsubscribe();
    client.close();
  };
}
