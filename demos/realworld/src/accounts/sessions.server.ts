import { isAPIError } from 'better-auth/api';
import { CallError, mutation } from 'sconce/data';
import { href } from 'sconce/router';
import * as v from 'valibot';
import { fields } from '../rules/fields.js';
import { betterAuthFor, headersOf } from './better-auth.server.js';
import { checkFree, email, newPassword, password, username } from './identity.server.js';
import { type OwnAccount, ownAccount } from './settings.server.js';

interface Answer {
  headers: Headers;
  response: { token: string | null; user: { id: string } };
}

export interface WithToken extends OwnAccount {
  token: string;
}

/** The API asks for a token. A page gets a cookie instead, which its scripts cannot read. */
const asToken = v.optional(v.boolean());

function passCookies(from: Headers, to: Headers): void {
  from.getSetCookie().forEach((cookie) => to.append('set-cookie', cookie));
}

async function withToken({ response }: Answer): Promise<WithToken> {
  return { ...(await ownAccount(response.user.id)), token: response.token! };
}

/** Throws Better Auth's error as one that a visitor may see, if it is the visitor's fault. */
function refuse(error: unknown): never {
  if (isAPIError(error) && error.statusCode === 429) {
    throw CallError('rate-limited', error.message);
  }
  if (isAPIError(error) && error.statusCode === 401) {
    throw CallError('unauthorized', 'The email or the password is wrong.', {
      fields: { credentials: 'invalid' },
    });
  }
  throw error;
}

// These two have no transaction, since a refusal would roll the count of attempts back.

export const signUp = mutation({
  input: fields({ username, email, password: newPassword, asToken }),
  access: 'public',
  transaction: false,
  async run(input, { request, address, headers }) {
    await checkFree(input);
    const answer = await betterAuthFor(request)
      .api.signUpEmail({
        body: { name: input.username, email: input.email, password: input.password },
        headers: headersOf(request, address),
        returnHeaders: true,
      })
      // Someone may have been quicker.
      .catch((error: unknown) => checkFree(input).then(() => refuse(error)));
    return input.asToken ? withToken(answer) : void passCookies(answer.headers, headers);
  },
});

export const signIn = mutation({
  input: fields({ email, password, asToken }),
  access: 'public',
  transaction: false,
  async run({ asToken, ...body }, { request, address, headers }) {
    const answer = await betterAuthFor(request)
      .api.signInEmail({ body, headers: headersOf(request, address), returnHeaders: true })
      .catch(refuse);
    return asToken ? withToken(answer) : void passCookies(answer.headers, headers);
  },
});

export const signOut = mutation({
  access: 'public',
  async run(_input, { request, headers }) {
    const { api } = betterAuthFor(request);
    const answer = await api.signOut({ headers: headersOf(request), returnHeaders: true });
    passCookies(answer.headers, headers);
    headers.set('location', href('/'));
  },
});
