import { column, model, mutation, query } from 'sconce/data';
import * as v from 'valibot';
import { isSignedIn } from './accounts/is-signed-in.server.js';
import { Person } from './accounts/tables.server.js';

export const Note = model(
  'notes',
  { owner: column.reference(() => Person, { onDelete: 'cascade' }), text: column.text() },
  { access: { delete: ({ user, row }) => row.owner === user?.id } },
);

// A route's guard only decides what is shown. It is `access` that protects the notes.
export const myNotes = query({
  access: isSignedIn,
  run: (_input, { user }) => Note.list({ where: { owner: user!.id }, orderBy: { id: 'desc' } }),
});

export const addNote = mutation({
  input: v.object({
    text: v.pipe(
      v.string(),
      v.trim(),
      v.nonEmpty('Type a note.'),
      v.maxLength(500, 'Keep it to 500 characters.'),
    ),
  }),
  access: isSignedIn,
  run: ({ text }, { user }) => Note.create({ owner: user!.id, text }),
});
