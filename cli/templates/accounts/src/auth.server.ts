import { mutation, query, type User } from 'sconce/data';
import { href } from 'sconce/router';
import * as v from 'valibot';
import { betterAuthFor } from './accounts/better-auth.server.js';
import { callBetterAuth, toCallError } from './accounts/call-better-auth.server.js';
import { email, name, newPassword, password } from './accounts/fields.server.js';
import { isSignedIn } from './accounts/is-signed-in.server.js';
import { nextPage } from './accounts/next-page.js';
import { renew } from './accounts/sessions.server.js';

declare module 'sconce/data' {
  interface User {
    id: string;
    name: string;
    email: string;
  }
}

export default async function auth(request: Request): Promise<User | undefined> {
  const found = await betterAuthFor(request)
    .api.getSession({ headers: request.headers })
    .catch((error: unknown) => Promise.reject(toCallError(error)));
  if (!found) {
    return undefined;
  }
  // A session that was asked for with `rememberMe: false` lasts one day.
  if (!request.headers.get('cookie')?.includes('.dont_remember=')) {
    renew(found.session);
  }
  const { id, name, email } = found.user;
  return { id, name, email };
}

export const me = query({
  access: 'public',
  run(_input, { user, headers }) {
    if (user) {
      // Every page reads this query. After sign-out, the Back button must not show a cached page.
      headers.set('cache-control', 'private, no-store');
    }
    return user;
  },
});

const next = v.optional(v.string());

// A mutation that takes a password has `transaction: false`. A refusal would otherwise roll
// back the count of attempts, and the slow hashing would hold a connection to the database.

export const signUp = mutation({
  input: v.object({ name, email, password: newPassword, next }),
  access: 'public',
  transaction: false,
  async run({ next, ...body }, context) {
    await callBetterAuth(context, (api, visitor) => api.signUpEmail({ ...visitor, body }));
    context.headers.set('location', href(nextPage(next)));
  },
});

export const signIn = mutation({
  input: v.object({ email, password, next }),
  access: 'public',
  transaction: false,
  async run({ next, ...body }, context) {
    await callBetterAuth(context, (api, visitor) => api.signInEmail({ ...visitor, body }));
    context.headers.set('location', href(nextPage(next)));
  },
});

export const changePassword = mutation({
  input: v.object({ currentPassword: password, newPassword }),
  access: isSignedIn,
  transaction: false,
  async run(body, context) {
    await callBetterAuth(context, (api, visitor) => api.changePassword({ ...visitor, body }));
    context.headers.set('location', href('/account?changed'));
  },
});

/** Deletes the session. That ends the session's live queries, in every tab and every process. */
export const signOut = mutation({
  access: 'public',
  async run(_input, context) {
    await callBetterAuth(context, (api, visitor) => api.signOut(visitor));
    context.headers.set('location', href('/'));
  },
});
