import { parse } from 'devalue';
import { column, model } from 'sconce/data';
import { expect, it, vi } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const Note = model('notes', { body: column.text() }, { access: 'public' });
const REQUEST = 1000;

// The first call opens the database.
vi.setConfig({ testTimeout: 90_000 });

onBothDatabases(() => {
  async function start() {
    const { call, connect } = await serveModule({ Note });
    const page = await connect();
    const replies = [];
    const body = crypto.randomUUID();
    const notes = page.watch('Note.list', { where: { body } });
    await page.sync();
    page.socket.on('message', (data) => {
      const [, id, text] = /^(\d*) ?(.*)$/s.exec(String(data));
      if (Number(id) === REQUEST) replies.push({ ...parse(text), rows: notes.value.length });
    });
    return {
      page,
      replies,
      ask: (writes) => page.socket.send(JSON.stringify(['sync', REQUEST, writes])),
      write: (id) => call('Note.create', { body }, { 'sconce-call-id': id }),
    };
  }

  it('reports a write as saved exactly when the results before the mark hold it', async () => {
    const { ask, write, replies } = await start();
    const ids = Array.from({ length: 10 }, () => crypto.randomUUID());
    ask(ids.map((id) => ['app/Note.create', id]));
    await eventually(() => replies.at(-1)?.saved).toEqual(ids.map(() => false));
    for (const id of ids) await write(id);
    await eventually(() => replies.at(-1).saved).toEqual(ids.map(() => true));
    replies.forEach(({ saved }, at) => {
      if (saved) {
        expect(replies[at - 1]).toEqual({ mark: true, rows: saved.filter(Boolean).length });
      }
    });
  });

  it('stops reporting when it is asked about no write', async () => {
    const { ask, write, replies, page } = await start();
    ask([['app/Note.create', 'never sent']]);
    await eventually(() => replies).toHaveLength(2);
    ask([]);
    await page.sync();
    await write(crypto.randomUUID());
    await page.sync();
    expect(replies).toHaveLength(2);
  });

  it('takes a malformed list of writes for a plain request to catch up', async () => {
    const { ask, replies } = await start();
    const lists = [null, 'text', [null], [['one']], [[1, 2]], Array(51).fill(['a', 'b'])];
    lists.forEach(ask);
    await eventually(() => replies).toEqual(lists.map(() => ({ rows: 0 })));
  });
});
