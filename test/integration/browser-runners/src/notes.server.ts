import { basename } from 'node:path';
import { column, model, query } from 'sconce/data';

// As a .env file that overrides the environment would.
process.env.DATABASE_URL = 'not for tests';

export const Note = model('notes', { owner: column.text(), text: column.text() });

export const myNotes = query({
  access: ({ user }) => user !== undefined,
  run: (_input, { user }) => Note.list({ where: { owner: basename(user.name) } }),
});
