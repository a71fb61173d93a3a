import type { Resource } from 'sconce';
import { column, database, model, mutation, query, type Row, sql } from 'sconce/data';
import { submission, watch } from 'sconce/live';
import * as v from 'valibot';
import { expectTypeOf, it } from 'vitest';

const Room = model('rooms', {
  name: column.text(),
  parent: column.reference(() => Room, { optional: true }),
});
const Message = model(
  'messages',
  {
    room: column.reference(() => Room),
    body: column.text(),
    pinned: column.boolean({ default: false }),
    sent: column.timestamp({ default: 'now' }),
    tags: column.json<string[]>({ default: [] }),
  },
  {
    access: {
      read: true,
      create: ({ user }) => user !== undefined,
      update: ({ row }) => !row.pinned,
    },
  },
);
type Said = { id: number; room: number; body: string; pinned: boolean; sent: Date; tags: string[] };

it('infers rows from columns', async () => {
  expectTypeOf<Row<typeof Message>>().toEqualTypeOf<Said>();
  expectTypeOf(await Room.fetch(1)).toEqualTypeOf<
    { id: number; name: string; parent: number | null } | undefined
  >();
  await Message.create({ room: 1, body: '' });
  await Message.list({ where: { sent: { lt: new Date() } }, orderBy: { id: 'desc' } });
  // @ts-expect-error -- body is required.
  await Message.create({ room: 1 });
  // @ts-expect-error -- save needs an id.
  await Message.save({ body: '' });
  // @ts-expect-error -- There is no such column.
  await Message.list({ orderBy: 'bdy' });
  // @ts-expect-error -- The default does not fit.
  column.integer({ default: '1' });
});

it('types a call by its schema and its run', async () => {
  const recent = query({
    input: v.number(),
    access: 'public',
    run: (room) => Message.select().where('room', '=', room).orderBy('id', 'desc'),
  });
  const names = query({
    run: () =>
      database(Message, Room)
        .selectFrom('messages')
        .innerJoin('rooms', 'rooms.id', 'room')
        .select('name'),
  });
  const clear = mutation({
    access: ({ user }) => user?.admin,
    run: () => sql<{ id: number }>`delete from messages returning id`,
  });
  expectTypeOf(await recent(1)).toEqualTypeOf<Said[]>();
  expectTypeOf(await names()).toEqualTypeOf<{ name: string }[]>();
  expectTypeOf(await clear()).toEqualTypeOf<{ id: number }[]>();
  expectTypeOf(watch(recent, () => 1)).toEqualTypeOf<Resource<Said[]>>();
  expectTypeOf(watch(Message.list, { where: { room: 1 } })).toEqualTypeOf<Resource<Said[]>>();
  watch(Message.list, () => ({ orderBy: { id: 'desc' } }));
  watch(Message.list);
  submission(clear, { onSuccess: (rows) => rows[0].id });
  // @ts-expect-error -- It needs its input.
  watch(recent);
  // @ts-expect-error -- The input is a number.
  watch(recent, () => 'lobby');
  // @ts-expect-error -- A mutation cannot be watched.
  watch(clear);
  // @ts-expect-error -- It takes no input.
  await clear(1);
});
