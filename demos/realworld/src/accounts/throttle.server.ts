// Better Auth's own rate limit covers neither forms nor other processes, and believes
// X-Forwarded-For. This plugin sees every call, and counts in the database.
import { createHash, randomUUID } from 'node:crypto';
import type { BetterAuthPlugin } from 'better-auth';
import { APIError, createAuthMiddleware, getSessionFromCtx, isAPIError } from 'better-auth/api';
import { column, database, model, sql } from 'sconce/data';

/** How long a count lasts, in minutes. */
const WINDOW = 15;
/** Wrong passwords for one account, from one address, known browser or session. */
const PER_GUESSER = 5;
/** Wrong passwords for one account, from all browsers. Those that have signed in to it count apart. */
const PER_ACCOUNT = 50;
/** Wrong passwords, sign-ups and sign-ins with OAuth, from one address. */
const PER_ADDRESS = 100;

/** The header in which our own code names the caller. It overwrites what a visitor sent. */
export const ADDRESS = 'x-caller-address';

/** The name in the database. If another app has a table of this name, change the name here. */
export const ATTEMPTS_TABLE = 'attempts';
/** The name as part of a statement. */
const table = (): unknown => database().dynamic.ref(ATTEMPTS_TABLE);

export const Attempt = model(
  ATTEMPTS_TABLE,
  { count: column.integer(), until: column.timestamp({ index: true }) },
  { id: 'text' },
);

type Context = Parameters<Parameters<typeof createAuthMiddleware>[0]>[0];
type Cookie = ReturnType<Context['context']['createAuthCookie']>;
type Counter = { id: string; most: number };

// People type their password into the e-mail field, so nothing is stored as it was sent.
const hash = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('base64url');
const counter = (most: number, ...parts: unknown[]): Counter => ({ id: hash(...parts), most });

const checksPassword = ({ path, body }: Context): boolean =>
  !path.startsWith('/sign-up') && (body?.password ?? body?.currentPassword) !== undefined;

const browserCookie = ({ context }: Context): Cookie =>
  context.createAuthCookie('known_browser', { maxAge: 365 * 86_400 });

/** The narrowest first, so that a guesser who is refused uses up nobody else's attempts. */
async function countersOf(call: Context): Promise<Counter[]> {
  const address = call.headers?.get(ADDRESS);
  const ofAddress = counter(PER_ADDRESS, 'address', address);
  if (!checksPassword(call)) {
    return [ofAddress];
  }
  if (!call.path.startsWith('/sign-in')) {
    const found = await getSessionFromCtx(call);
    return [found ? counter(PER_GUESSER, 'session', found.session.id) : ofAddress];
  }

  const account = String(call.body.email).toLowerCase();
  const browser = await call.getSignedCookie(browserCookie(call).name, call.context.secret);
  // A browser that has signed in before has a count of its own, which no stranger can use up.
  return browser && browser.startsWith(hash(account))
    ? [counter(PER_GUESSER, 'browser', browser), counter(PER_ACCOUNT, 'known browsers', account)]
    : [
        counter(PER_GUESSER, 'guesser', account, address),
        ofAddress,
        counter(PER_ACCOUNT, 'account', account),
      ];
}

async function giveBack(counters: Counter[]): Promise<void> {
  for (const { id } of counters) {
    await sql`update ${table()} set count = count - 1 where id = ${id} and count > 0`;
  }
}

/** It counts before the password is checked, so attempts that come at once cannot all slip by. */
async function take(counters: Counter[]): Promise<void> {
  await sql`delete from ${table()} where until <= now()`;
  for (const [index, { id, most }] of counters.entries()) {
    const taken = await sql`
      insert into ${table()} as attempt (id, count, until)
      values (${id}, 1, now() + make_interval(mins => ${WINDOW}))
      on conflict (id) do update set count = attempt.count + 1 where attempt.count < ${most}
      returning id`;
    if (taken.length === 0) {
      await giveBack(counters.slice(0, index));
      const until = (await Attempt.fetch(id))?.until.getTime() ?? 0;
      const minutes = Math.min(WINDOW, Math.max(1, Math.ceil((until - Date.now()) / 60_000)));
      const message = `Too many attempts. Try again in ${minutes} minute${minutes > 1 ? 's' : ''}.`;
      const headers = { 'retry-after': String(minutes * 60) };
      throw new APIError('TOO_MANY_REQUESTS', { code: 'TOO_MANY_ATTEMPTS', message }, headers);
    }
  }
}

/** Only their success clears a count. Another call may be sent a password that it ignores. */
const PROVE_PASSWORD = ['/sign-in/email', '/change-password', '/verify-password'];

/** By a call's context: what it was counted in. */
const counted = new WeakMap<object, Counter[]>();

const before = createAuthMiddleware(async (call) => {
  if (
    /^\/(sign-up|sign-in|link-social|request-password-reset|send-verification)/.test(call.path) ||
    checksPassword(call)
  ) {
    const counters = await countersOf(call);
    await take(counters);
    counted.set(call.context, counters);
  }
});

const after = createAuthMiddleware(async (call) => {
  const { returned, newSession, secret } = call.context;
  const counters = counted.get(call.context);
  if (counters && PROVE_PASSWORD.includes(call.path) && !isAPIError(returned)) {
    await Attempt.delete(counters[0].id);
    await giveBack(counters.slice(1));
  }
  if (counters && newSession) {
    const { name, attributes } = browserCookie(call);
    await call.setSignedCookie(
      name,
      hash(newSession.user.email) + randomUUID(),
      secret,
      attributes,
    );
  }
});

export const throttle = {
  id: 'throttle',
  hooks: {
    before: [{ matcher: () => true, handler: before }],
    after: [{ matcher: () => true, handler: after }],
  },
} satisfies BetterAuthPlugin;
