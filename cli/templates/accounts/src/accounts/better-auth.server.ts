import { betterAuth } from 'better-auth';
import { APIError, createAuthMiddleware } from 'better-auth/api';
import { database } from 'sconce/data';
import { href } from 'sconce/router';
import * as v from 'valibot';
import * as fields from './fields.server.js';
import { fixedOrigin, originOf } from './origin.server.js';
import { LONGEST_PASSWORD, SHORTEST_PASSWORD } from './password-length.js';
import { secret } from './secret.server.js';
import { beforeNewSession, endOtherSessions, LONGEST } from './sessions.server.js';
import { TABLES } from './tables.server.js';
import { throttle } from './throttle.server.js';
import { transactions } from './transactions.server.js';

/** Requests to /api/auth/* skip the validation of the forms, so validate them here. */
const checkFields = createAuthMiddleware(async ({ body }) => {
  const { issues } = v.safeParse(
    v.partial(v.object({ name: fields.name, email: fields.email })),
    body ?? {},
  );
  if (issues) {
    throw new APIError('BAD_REQUEST', { code: 'VALIDATION_ERROR', message: issues[0].message });
  }
});

function create(origin: string) {
  return betterAuth({
    baseURL: origin,
    basePath: href('/api/auth'),
    secret: secret(),
    telemetry: { enabled: false },
    // At the default level, Better Auth logs a warning for each wrong password.
    logger: { level: 'error' },
    onAPIError: { errorURL: href('/sign-in') },

    emailAndPassword: {
      enabled: true,
      minPasswordLength: SHORTEST_PASSWORD,
      maxPasswordLength: LONGEST_PASSWORD,
    },
    plugins: [throttle, transactions],
    rateLimit: { enabled: false },
    hooks: { before: checkFields },

    database: { db: database(), type: 'postgres' },
    user: { modelName: TABLES.users },
    account: { modelName: TABLES.accounts, encryptOAuthTokens: true },
    verification: { modelName: TABLES.verifications },
    session: {
      modelName: TABLES.sessions,
      expiresIn: LONGEST / 1000,
      // With these two options, reading a session never writes. See `renew`.
      disableSessionRefresh: true,
      deferSessionRefresh: true,
    },
    databaseHooks: {
      session: { create: { before: beforeNewSession } },
      account: {
        update: {
          async before({ password }, call) {
            if (password && call?.context.session) {
              await endOtherSessions(call.context.session.session);
            }
          },
        },
      },
    },

    advanced: {
      // Apps on different ports of one host share their cookies.
      cookiePrefix: 'project-name',
      // This puts `__Secure-` in a cookie's name, which must not differ from request to request.
      useSecureCookies: fixedOrigin?.startsWith('https:') ?? false,
      defaultCookieAttributes: {
        secure: origin.startsWith('https:'),
        path: href('/').replace(/(.)\/$/, '$1'),
      },
      // Always check the origin. The default depends on NODE_ENV.
      disableOriginCheck: false,
      ipAddress: { disableIpTracking: true },
      database: { validateSchema: false },
    },
  });
}

const byOrigin = new Map<string, ReturnType<typeof create>>();

/** Better Auth, set up for the origin that this visitor sees. */
export function betterAuthFor(request: Request) {
  const origin = originOf(request);
  if (!byOrigin.has(origin)) {
    // A visitor can forge any number of origins, so limit the size of this cache.
    if (byOrigin.size >= 20) {
      byOrigin.clear();
    }
    byOrigin.set(origin, create(origin));
  }
  return byOrigin.get(origin)!;
}
