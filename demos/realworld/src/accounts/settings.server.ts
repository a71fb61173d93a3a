import { database, mutation, query, type User } from 'sconce/data';
import { href } from 'sconce/router';
import * as v from 'valibot';
import { paths } from '../paths.js';
import { setImage } from '../profiles/avatars.server.js';
import { fields, text, tooLong } from '../rules/fields.js';
import { isSignedIn } from '../rules/refusals.js';
import { betterAuthFor } from './better-auth.server.js';
import { checkFree, email, newPassword, username } from './identity.server.js';
import { Person, Session } from './tables.server.js';

/** What users see of themselves. */
export interface OwnAccount {
  name: string;
  email: string;
  bio: string | null;
  image: string | null;
}

export const ownAccount = (id: string): Promise<OwnAccount> =>
  database(Person)
    .selectFrom('users')
    .select(['name', 'email', 'bio', 'image'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();

export const currentUser = query({
  access: 'public',
  run: async (_input, { user }) => user && ownAccount(user.id),
});

/** An empty text and `null` both remove the value. */
const removable = v.nullable(
  v.pipe(
    text,
    v.trim(),
    v.maxLength(2000, tooLong(2000)),
    v.transform((value) => value || null),
  ),
);

/** The specification does not ask for the old password, so Better Auth's `changePassword` cannot serve. */
async function setPassword(user: User, request: Request, password: string): Promise<void> {
  const context = await betterAuthFor(request).$context;
  await context.internalAdapter.updatePassword(user.id, await context.password.hash(password));
  await database(Session)
    .deleteFrom('sessions')
    .where('userId', '=', user.id)
    .where('id', '!=', user.session)
    .execute();
}

export const updateUser = mutation({
  input: v.partial(
    fields({ username, email, password: newPassword, bio: removable, image: removable }),
  ),
  access: isSignedIn,
  async run({ username, email, password, bio, image }, { user, request, headers }) {
    const { id, name } = user!;
    await checkFree({ username, email }, id);
    if (image !== undefined) {
      await setImage(id, image);
    }
    if (password !== undefined) {
      await setPassword(user!, request, password);
    }
    await Person.save({ id, name: username, email, bio, updatedAt: new Date() });
    headers.set('location', paths.profile(username ?? name));
    return ownAccount(id);
  },
});

/** The password's form has a mutation of its own, so that it alone shows its errors without script. */
export const changePassword = mutation({
  input: fields({ password: newPassword }),
  access: isSignedIn,
  async run({ password }, { user, request, headers }) {
    await setPassword(user!, request, password);
    headers.set('location', href('/settings?changed'));
  },
});
