import { BASE_ERROR_CODES, type BetterAuthPlugin } from 'better-auth';
import { APIError, createAuthMiddleware } from 'better-auth/api';
import { mutation, sql } from 'sconce/data';
import * as v from 'valibot';
import { Account, Session } from './tables.server.js';

const inTransaction = mutation({
  input: v.function(),
  isolation: 'read committed',
  async run(work) {
    // Of two sign-ups with one address, the second waits here, and then finds the first.
    await sql`select pg_advisory_xact_lock(hashtext('better-auth'))`;
    return work();
  },
});

/** Better Auth would hash a new password inside its transaction, and hold a connection meanwhile. */
const hashFirst = createAuthMiddleware(async ({ body, context }) => {
  const { password } = context;
  if (
    typeof body?.password === 'string' &&
    body.password.length <= password.config.maxPasswordLength
  ) {
    const hash = await password.hash(body.password);
    context.password = { ...password, hash: async () => hash };
  }
});

/** By a sign-in's context: the hash that it checked its password against. */
const hashes = new WeakMap<object, string>();

const noteHash = createAuthMiddleware(async ({ context }) => {
  const { password } = context;
  context.password = {
    ...password,
    verify(given) {
      hashes.set(context, given.hash);
      return password.verify(given);
    },
  };
});

/** A password may change while it is being checked. Its new session must end like the others. */
const refuseOldPassword = createAuthMiddleware(async ({ context }) => {
  const session = context.newSession?.session;
  if (session) {
    const where = { userId: session.userId, password: hashes.get(context) };
    const isOld = await inTransaction(async () => (await Account.list({ where })).length === 0);
    if (isOld) {
      await Session.delete(session.id);
      throw APIError.from('UNAUTHORIZED', BASE_ERROR_CODES.INVALID_EMAIL_OR_PASSWORD);
    }
  }
});

/** Runs Better Auth's transactions as mutations, so that no user is stored without their password. */
export const transactions = {
  id: 'transactions',
  init({ adapter }) {
    adapter.transaction = <Result>(work: (own: typeof adapter) => Promise<Result>) =>
      inTransaction(() => work(adapter)) as Promise<Result>;
  },
  hooks: {
    before: [
      { matcher: ({ path }) => path === '/sign-up/email', handler: hashFirst },
      { matcher: ({ path }) => path === '/sign-in/email', handler: noteHash },
    ],
    after: [{ matcher: ({ path }) => path === '/sign-in/email', handler: refuseOldPassword }],
  },
} satisfies BetterAuthPlugin;
