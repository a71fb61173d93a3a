import { CallError, column, database, model, mutation, query } from 'sconce/data';
import * as v from 'valibot';
import { Person } from './auth.server.js';
import { MOST, ROOMS } from './rooms.js';

export const Message = model(
  'messages',
  {
    room: column.text({ index: true }),
    author: column.reference(() => Person),
    body: column.text(),
    sent: column.timestamp({ default: 'now' }),
    edited: column.boolean({ default: false }),
    /** By this, its sender's page knows it for the message that it has been showing. */
    ticket: column.text({ optional: true }),
  },
  { access: { delete: ({ user, row }) => row.author === user?.id } },
);

const room = v.picklist(ROOMS);
const body = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty('Type a message.'),
  v.maxLength(2000, 'Keep it to 2,000 characters.'),
);

/** The newest first. */
export const recent = query({
  input: v.object({
    room,
    count: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MOST)),
  }),
  access: 'public',
  run: ({ room, count }) =>
    database(Message, Person)
      .selectFrom('messages')
      .innerJoin('people', 'people.id', 'messages.author')
      .select(['messages.id', 'author', 'name', 'body', 'sent', 'edited', 'ticket'])
      .where('room', '=', room)
      .orderBy('messages.id', 'desc')
      .limit(count),
});

export const post = mutation({
  input: v.object({ room, body, ticket: v.optional(v.pipe(v.string(), v.maxLength(40))) }),
  access: ({ user }) => user !== undefined,
  run: (message, { user }) => Message.create({ ...message, author: user!.id }),
});

export const edit = mutation({
  input: v.object({ id: v.number(), body }),
  access: ({ user }) => user !== undefined,
  async run({ id, body }, { user }) {
    if ((await Message.fetch(id))?.author !== user!.id) {
      throw new CallError('forbidden', 'That message is gone, or is not yours.');
    }
    await Message.save({ id, body, edited: true });
  },
});
