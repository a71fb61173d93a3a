import type { CallError } from '../../core/async/call-error.js';
import type { AnswerHeaders } from '../app/answer-headers.js';
import { retryTimes } from '../data/calls/rate.js';
import { statusOfRefusal } from '../data/calls/refusal-status.js';

/** A stub would try a 503 again, and a 401 may make its browser ask for a password. So calls have neither. */
const OWN_STATUS = new Map([
  ['unauthorized', 401],
  ['method-not-allowed', 405],
  ['unavailable', 503],
]);

function bodyOf({ code, message, data }: CallError, onError: (error: unknown) => void): string {
  try {
    return JSON.stringify({ code, message, data });
  } catch (cause) {
    onError(
      new TypeError(`The data of the CallError "${code}" cannot be sent as JSON.`, { cause }),
    );
    return JSON.stringify({ code, message });
  }
}

/** An endpoint's answer for a `CallError`. `gathered` has the cookies of the calls that it made. */
export function endpointRefusal(
  error: CallError,
  gathered: AnswerHeaders,
  onError: (error: unknown) => void,
): Response {
  const headers = gathered.forRefusal();
  headers.set('content-type', 'application/json');
  headers.set('x-content-type-options', 'nosniff');
  if (retryTimes.has(error)) {
    headers.set('retry-after', String(retryTimes.get(error)));
  }
  const status = OWN_STATUS.get(error.code) ?? statusOfRefusal(error);
  return new Response(bodyOf(error, onError), { status, headers });
}
