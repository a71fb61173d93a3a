import { isAPIError } from 'better-auth/api';
import { CallError } from 'sconce/data';
import { betterAuthFor } from './better-auth.server.js';
import { ADDRESS } from './throttle.server.js';

type Api = ReturnType<typeof betterAuthFor>['api'];

/** For each of Better Auth's error codes: the field that caused it, and the message to show. */
const PROBLEMS: Record<string, [field: string, message: string] | undefined> = {
  INVALID_EMAIL: ['email', 'That is not an email address.'],
  // A sign-up's other fields have passed stricter checks than Better Auth's.
  VALIDATION_ERROR: ['email', 'That is not an email address.'],
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: ['email', 'That address has an account already.'],
  INVALID_EMAIL_OR_PASSWORD: ['password', 'The email address or the password is wrong.'],
  INVALID_PASSWORD: ['currentPassword', 'That is not your password.'],
  CREDENTIAL_ACCOUNT_NOT_FOUND: [
    'currentPassword',
    'You sign in with a provider, and have no password here.',
  ],
};

/** Converts an error from Better Auth to an error that a form can show. */
export function toCallError(error: unknown): unknown {
  if (!isAPIError(error)) {
    return error;
  }
  if (error.statusCode >= 500) {
    // Sconce knows what to do about an outage of the database.
    return error.body?.cause ?? error;
  }
  const [field, message = error.message] = PROBLEMS[error.body?.code ?? ''] ?? [];
  const code = error.statusCode === 429 ? 'rate-limited' : 'invalid';
  return new CallError(code, message, field && { fields: { [field]: message } });
}

/** Calls Better Auth for a mutation's visitor, and passes its cookies on. */
export async function callBetterAuth<Result>(
  { request, address, headers }: { request: Request; address: string; headers: Headers },
  call: (
    api: Api,
    visitor: { headers: Headers; returnHeaders: true },
  ) => Promise<{ headers: Headers; response: Result }>,
): Promise<Result> {
  const sent = new Headers(request.headers);
  sent.set(ADDRESS, address);
  try {
    const answer = await call(betterAuthFor(request).api, { headers: sent, returnHeaders: true });
    answer.headers.getSetCookie().forEach((cookie) => headers.append('set-cookie', cookie));
    return answer.response;
  } catch (error) {
    throw toCallError(error);
  }
}
