// ws, LISTEN and a query again for each notification. It has no access rules, patches or recovery.
import { once } from 'node:events';
import pg from 'pg';
import { WebSocket, WebSocketServer } from 'ws';

export async function listenForRooms(url, onChange) {
  const pool = new pg.Pool({ connectionString: url });
  await pool.query(`
    create table messages (id serial primary key, room text not null, body text not null);
    create index on messages (room);
    create function announce() returns trigger language plpgsql as
      $$ begin perform pg_notify('messages', new.room); return null; end $$;
    create trigger announce after insert on messages for each row execute function announce()`);
  const listener = await pool.connect();
  listener.on('notification', ({ payload }) => onChange(payload));
  await listener.query('listen messages');
  return async (room) =>
    (await pool.query('select * from messages where room = $1 order by id desc limit 50', [room]))
      .rows;
}

export async function serve(url) {
  const rooms = new Map();
  const recent = await listenForRooms(url, async (room) => {
    const text = JSON.stringify(await recent(room));
    rooms.get(room)?.forEach((socket) => socket.send(text));
  });
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket) =>
    socket.on('message', async (data) => {
      const room = String(data);
      rooms.set(room, (rooms.get(room) ?? new Set()).add(socket));
      socket.on('close', () => rooms.get(room).delete(socket));
      socket.send(JSON.stringify(await recent(room)));
    }),
  );
  await once(server, 'listening');
  return server.address().port;
}

export function watch(port, room, onRows) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`);
  socket.on('open', () => socket.send(room)).on('message', (data) => onRows(JSON.parse(data)));
  return () => socket.terminate();
}
