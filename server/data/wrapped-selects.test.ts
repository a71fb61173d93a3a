import { column, database, model, query } from 'sconce/data';
import { expect, it } from 'vitest';
import { onBothDatabases } from '../../test/support/databases.js';
import { eventually, serveModule } from '../../test/support/live-client.js';

const Lamp = model('lamps', { room: column.text(), name: column.text() });
const Room = model('lit_rooms', { room: column.text() });
const lamps = () => database().selectFrom('lamps');
const around = (inner) => database().selectFrom(inner.as('inner')).selectAll('inner');

async function watched(build) {
  const counter = { runs: 0 };
  const rows = query({ access: 'public', run: () => (counter.runs++, build()) });
  const page = await (await serveModule({ rows })).connect();
  const watch = page.watch('rows');
  await page.sync();
  return Object.assign(counter, { watch, sync: page.sync });
}

onBothDatabases(() => {
  it('runs a select inside a select again only for rows that match its filters', async () => {
    const hall = await watched(() => around(lamps().selectAll().where('room', '=', 'hall')));
    const { runs } = hall;
    await Lamp.create({ room: 'attic', name: 'Other' });
    await hall.sync();
    expect(hall.runs).toBe(runs);
    await Lamp.create({ room: 'hall', name: 'Mine' });
    await eventually(() => hall.watch.value).toMatchObject([{ name: 'Mine' }]);
  });

  it('follows an outer filter on a renamed column, and another table that the outer select reads', async () => {
    const renamed = await watched(() =>
      around(lamps().select('name as room')).where('room', '=', 'Tall'),
    );
    const joined = await watched(() =>
      around(lamps().selectAll()).where(
        'room',
        'in',
        database().selectFrom('lit_rooms').select('room'),
      ),
    );
    await Lamp.create({ room: 'porch', name: 'Tall' });
    await eventually(() => renamed.watch.value).toEqual([{ room: 'Tall' }]);
    await joined.sync();
    await Room.create({ room: 'porch' });
    await eventually(() => joined.watch.value).toMatchObject([{ name: 'Tall' }]);
  });
});
