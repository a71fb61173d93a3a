import { CallError, database, mutation, query, type Sql, sql, type User } from 'sconce/data';
import { Person } from '../accounts/tables.server.js';
import { fields, flag, text } from '../rules/fields.js';
import { isSignedIn, notFound } from '../rules/refusals.js';
import { Follow } from './tables.server.js';

export interface Profile {
  username: string;
  bio: string | null;
  image: string | null;
  following: boolean;
}

/** The profile of the row of `users` in a statement, as `viewer` sees it. */
export const profileFor = (viewer: User | undefined): Sql<Profile> => sql`
  json_build_object(
    'username', users.name,
    'bio', users.bio,
    'image', users.image,
    'following', exists (
      select from follows where follower = ${viewer?.id ?? null} and followed = users.id
    )
  )`;

/** Whether the row of `users` has this name. Case makes no difference, just as at sign-up. */
export const isNamed = (username: string): Sql<boolean> =>
  sql`lower(users.name) = lower(${username})`;

export const getProfile = query({
  input: fields({ username: text }),
  access: 'public',
  async run({ username }, { user }) {
    const row = await database(Person)
      .selectFrom('users')
      .select(profileFor(user).as('profile'))
      .where(isNamed(username))
      .executeTakeFirst();
    return row?.profile ?? notFound('profile');
  },
});

/** It takes the wanted state and does not toggle, so a repeated request changes nothing. */
export const setFollowing = mutation({
  input: fields({ username: text, following: flag }),
  access: isSignedIn,
  async run({ username, following }, { user }) {
    const [person = notFound('profile')] = await sql<{
      id: string;
    }>`select id from users where ${isNamed(username)}`;
    const pair = { follower: user!.id, followed: person.id };
    if (!following) {
      await database(Follow)
        .deleteFrom('follows')
        .where((where) => where.and(pair))
        .execute();
    } else if (person.id === user!.id) {
      throw CallError('invalid', 'You cannot follow yourself.', {
        fields: { profile: "can't be your own" },
      });
    } else {
      await database(Follow)
        .insertInto('follows')
        .values(pair)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    return getProfile({ username });
  },
});
