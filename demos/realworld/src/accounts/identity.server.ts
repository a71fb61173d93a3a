import { CallError, sql } from 'sconce/data';
import * as v from 'valibot';
import { BLANK, INVALID, line, linkable, text, tooLong } from '../rules/fields.js';

export const username = v.pipe(linkable(60), v.regex(/^[^/\\\p{Cf}]*$/u, INVALID));

export const email = v.pipe(
  line(254),
  v.toLowerCase(),
  // What Better Auth accepts. An address that it refuses could never sign in again.
  v.regex(/^(?:[\w'+-]+\.)*[\w'+-]*[\w+-]@(?:[a-z\d][a-z\d-]*\.)+[a-z]{2,}$/, INVALID),
);

export const password = v.pipe(text, v.nonEmpty(BLANK), v.maxLength(128, tooLong(128)));

export const newPassword = v.pipe(password, v.minLength(8, 'is too short (at least 8 characters)'));

/** Throws if anyone but the user with the id `own` has the username or the address. */
export async function checkFree(
  wanted: { username?: string; email?: string },
  own = '',
): Promise<void> {
  const [taken] = await sql<Record<string, boolean | null>>`
    select
      bool_or(lower(name) = lower(${wanted.username ?? null})) as username,
      bool_or(email = ${wanted.email ?? null}) as email
    from users where id <> ${own}`;
  const names = Object.keys(taken).filter((name) => taken[name]);
  if (names.length > 0) {
    throw CallError('conflict', `Someone else has that ${names.join(' and ')}.`, {
      fields: Object.fromEntries(names.map((name) => [name, 'has already been taken'])),
    });
  }
}
