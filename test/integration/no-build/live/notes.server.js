import { column, model, mutation, query } from 'sconce/data';
import * as v from 'valibot';

export const SECRET = 'kept-on-the-server';

export const Note = model('notes', { body: column.text() }, { access: 'public' });

export const count = query({ access: 'public', run: async () => (await Note.list()).length });

export const add = mutation({
  input: v.object({ body: v.string() }),
  access: 'public',
  run: (note) => Note.create(note),
});
