import { CallError } from '../../core/async/call-error.js';

/** The status of a page whose call was refused. An input that is invalid comes from the address. */
const REFUSED_CALLS = new Map<string, 400 | 403 | 404 | 429>([
  ['invalid', 400],
  ['forbidden', 403],
  ['not-found', 404],
  ['rate-limited', 429],
]);

/** The status of a page that has failed with `error`. */
export function statusOf(error: unknown): 400 | 403 | 404 | 429 | 500 | 504 {
  const refused = error instanceof CallError ? REFUSED_CALLS.get(error.code) : undefined;
  return refused ?? ((error as Error | undefined)?.name === 'TimeoutError' ? 504 : 500);
}
