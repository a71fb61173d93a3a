import * as data from 'sconce/data';
import { column, model, mutation as action } from 'sconce/data';
import * as v from 'valibot';

export const SECRET = 'kept-on-the-server';

export const Note = model(
  'notes',
  { list: column.text({ default: 'a' }), body: column.text() },
  { access: 'public' },
);

const echo = data.query({ input: v.any(), access: 'public', run: (input) => SECRET && input });
export { echo };

export const whoami = data.query({
  access: 'public',
  run: (_input, { user }) => user?.name ?? 'nobody',
});

export const signIn = action({
  input: v.string(),
  access: 'public',
  run(name, { headers }) {
    headers.set('set-cookie', `name=${name}; Path=/`);
    if (name === 'guest') throw new data.CallError('closed', 'Guests may only look.');
  },
});

export const add = action({
  input: v.object({ body: v.pipe(v.string(), v.maxLength(5, 'Too long.')) }),
  access: 'public',
  run(note, { headers }) {
    if (note.body === 'away') headers.set('location', '/away');
    return Note.create(note);
  },
});

export const refuse = action({
  access: 'public',
  run() {
    throw new data.CallError('full', 'No room.', { left: 0n });
  },
});
