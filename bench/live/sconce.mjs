import { parse, stringify } from 'devalue';
import { buildSync } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { WebSocket } from 'ws';

// The page's own code for patches. The rest of its client needs a browser.
const [{ text }] = buildSync({
  entryPoints: [fileURLToPath(new URL('../../core/live/patch.ts', import.meta.url))],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
const { applyPatch } = await import(`data:text/javascript,${encodeURIComponent(text)}`);

export const counts = { runs: 0 };

export async function serve(url, variant) {
  process.env.DATABASE_URL = url;
  const { column, createBackend, model, query, sql } = await import('sconce/data');
  const { createApp, serve } = await import('sconce/server');
  const v = await import('valibot');
  const Message = model('messages', { room: column.text({ index: true }), body: column.text() });
  const recent = query({
    input: v.string(),
    access: 'public',
    run(room) {
      counts.runs++;
      return variant === 'sql'
        ? sql`select * from messages where room = ${room} order by id desc limit 50`
        : Message.list({ where: { room }, orderBy: { id: 'desc' }, limit: 50 });
    },
  });
  const backend = createBackend({ modules: { chat: { recent } } });
  return (await serve(createApp({ view: () => '', backend }), { port: 0 })).port;
}

export function watch(port, room, onRows) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/_sconce/live`);
  let rows;
  socket.on('open', () =>
    socket.send(JSON.stringify(['watch', 1, 'chat/recent', stringify(room)])),
  );
  socket.on('message', (data) => {
    if (data.length > 0) onRows((rows = applyPatch(rows, parse(String(data).slice(2)).patch)));
  });
  return () => socket.terminate();
}
