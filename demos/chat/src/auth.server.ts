import { createHash, randomUUID } from 'node:crypto';
import { column, model, mutation, query, type User } from 'sconce/data';
import * as v from 'valibot';

declare module 'sconce/data' {
  interface User {
    id: number;
    name: string;
  }
}

// With no `access`, no browser can read or write it.
export const Person = model('people', {
  name: column.text(),
  tokenHash: column.text({ unique: true }),
});

const hash = (token: string): string => createHash('sha256').update(token).digest('hex');

export default async function auth(request: Request): Promise<User | undefined> {
  const token = /(?:^|; )chat=([\w-]+)/.exec(request.headers.get('cookie') ?? '')?.[1];
  const [person] = token ? await Person.list({ where: { tokenHash: hash(token) } }) : [];
  return person && { id: person.id, name: person.name };
}

export const me = query({ access: 'public', run: (_input, { user }) => user });

/** A name needs no password. The cookie is what makes a message one's own. */
export const chooseName = mutation({
  input: v.object({
    name: v.pipe(
      v.string(),
      v.trim(),
      v.nonEmpty('Type a name.'),
      v.maxLength(30, 'Keep it to 30 characters.'),
    ),
  }),
  access: 'public',
  async run({ name }, { user, headers }) {
    if (user) {
      await Person.save({ id: user.id, name });
    } else {
      const token = randomUUID();
      await Person.create({ name, tokenHash: hash(token) });
      headers.append(
        'set-cookie',
        `chat=${token}; Path=/; Max-Age=31536000; HttpOnly; SameSite=Lax`,
      );
    }
  },
});
