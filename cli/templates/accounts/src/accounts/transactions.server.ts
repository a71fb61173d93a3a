import type { BetterAuthPlugin } from 'better-auth';
import { createAuthMiddleware } from 'better-auth/api';
import { mutation, sql } from 'sconce/data';
import * as v from 'valibot';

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

/** Runs Better Auth's transactions as mutations, so that no user is stored without their password. */
export const transactions = {
  id: 'transactions',
  init({ adapter }) {
    adapter.transaction = <Result>(work: (own: typeof adapter) => Promise<Result>) =>
      inTransaction(() => work(adapter)) as Promise<Result>;
  },
  hooks: { before: [{ matcher: ({ path }) => path === '/sign-up/email', handler: hashFirst }] },
} satisfies BetterAuthPlugin;
