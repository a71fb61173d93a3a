import { mutation, sql } from 'sconce/data';
import * as v from 'valibot';
import { Note } from './notes.server.js';

export const addNote = mutation({
  input: v.object({ owner: v.string(), text: v.string() }),
  access: 'public',
  run: (note) => Note.create(note),
});

export const signIn = mutation({
  input: v.string(),
  access: 'public',
  run: (name, { headers }) => headers.append('set-cookie', `user=${name}; HttpOnly`),
});

export const reset = mutation({
  access: 'public',
  async run(_input, { headers }) {
    await sql`truncate notes restart identity`;
    headers.append('set-cookie', 'user=; Max-Age=0');
  },
});
