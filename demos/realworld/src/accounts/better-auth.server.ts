import { betterAuth } from 'better-auth';
import { APIError } from 'better-auth/api';
import { bearer } from 'better-auth/plugins/bearer';
import { CallError, database } from 'sconce/data';
import { href } from 'sconce/router';
import { checkFree } from './identity.server.js';
import { fixedOrigin, originOf } from './origin.server.js';
import { secret } from './secret.server.js';
import { ADDRESS, throttle } from './throttle.server.js';
import { transactions } from './transactions.server.js';

/** New users are stored one at a time, so of two who want one name, this refuses the second. */
const checkNewUser = ({ name }: { name: string }): Promise<void> =>
  checkFree({ username: name }).catch((error: unknown) => {
    throw error instanceof CallError ? new APIError('CONFLICT') : error;
  });

// Only our mutations call it. It has no endpoint, so nothing gets past the rules for usernames.
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The options decide it.
const create = (isSecure: boolean) =>
  betterAuth({
    baseURL: fixedOrigin ?? 'http://localhost',
    secret: secret(),
    telemetry: { enabled: false },
    logger: { level: 'error' },
    emailAndPassword: { enabled: true },
    plugins: [throttle, transactions, bearer()],
    database: { db: database(), type: 'postgres' },
    databaseHooks: { user: { create: { before: checkNewUser } } },
    user: { modelName: 'users' },
    account: { modelName: 'accounts' },
    session: {
      modelName: 'sessions',
      expiresIn: 30 * 86_400,
      // A session is read inside read-only transactions, so reading one must not write.
      disableSessionRefresh: true,
      deferSessionRefresh: true,
    },
    advanced: {
      cookiePrefix: 'conduit',
      useSecureCookies: false,
      defaultCookieAttributes: { secure: isSecure, path: href('/').replace(/(.)\/$/, '$1') },
      ipAddress: { disableIpTracking: true },
      database: { validateSchema: false },
    },
  });

const instances = new Map<boolean, ReturnType<typeof create>>();

/** Better Auth, with cookies that are `Secure` if the visitor came by HTTPS. */
export function betterAuthFor(request: Request): ReturnType<typeof create> {
  const isSecure = originOf(request).startsWith('https:');
  return instances.get(isSecure) ?? instances.set(isSecure, create(isSecure)).get(isSecure)!;
}

/** What a client of the API sends in place of a cookie. */
export const tokenOf = ({ headers }: Request): string | undefined =>
  /^(?:Token|Bearer) +(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];

/** The request's headers, as Better Auth wants them. Attempts are counted for `address`. */
export function headersOf(request: Request, address = ''): Headers {
  const headers = new Headers(request.headers);
  const token = tokenOf(request);
  if (token !== undefined) {
    headers.set('authorization', `Bearer ${token}`);
    headers.delete('cookie');
  }
  headers.set(ADDRESS, address);
  return headers;
}
