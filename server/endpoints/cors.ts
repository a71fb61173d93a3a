import { addVary } from '../app/answer-headers.js';
import { CallError } from '../../core/async/call-error.js';
import { isFromOwnPage } from '../data/calls/origin.js';

/** For how long a browser may keep the answer to a preflight, in seconds. */
const PREFLIGHT_AGE = 600;

export const isSafeMethod = (method: string): boolean => /^(GET|HEAD|OPTIONS)$/.test(method);

/** The method that a browser asks leave to use, if the request is such a preflight. */
export function preflightMethod({ method, headers }: Request): string | undefined {
  const asked = headers.get('access-control-request-method');
  return method === 'OPTIONS' && headers.has('origin') ? (asked ?? undefined) : undefined;
}

/**
 * Throws unless the page that sent the request may do so. False if any site could have sent it, so
 * that its cookies are not the visitor's word.
 */
export function mayUseCookies(
  request: Request,
  listed: readonly string[],
  ownOrigins: readonly string[],
): boolean {
  const isHarmless = isSafeMethod(request.method) && preflightMethod(request) === undefined;
  const origin = request.headers.get('origin');
  if (
    isHarmless ||
    isFromOwnPage(request, [...ownOrigins, ...listed.filter((one) => one !== '*')])
  ) {
    return true;
  }
  if (listed.includes('*')) {
    return false;
  }
  throw new CallError(
    'forbidden',
    `Requests from another origin are refused, since ${origin?.slice(0, 200) ?? 'it'} is not in the endpoint's \`origins\`.`,
  );
}

/** Lets the page that sent the request read the answer, if its origin is listed. */
export function allowOrigin(request: Request, listed: readonly string[], headers: Headers): void {
  const origin = request.headers.get('origin');
  const isNamed = origin !== null && origin !== '*' && listed.includes(origin);
  if (listed.some((one) => one !== '*')) {
    addVary(headers, 'origin');
  }
  if (!isNamed && !listed.includes('*')) {
    return;
  }
  const method = preflightMethod(request);
  const askedHeaders = request.headers.get('access-control-request-headers');
  if (method === undefined) {
    // With credentials, a `*` here would be read as a header's name.
    const names = [...headers.keys()].filter((name) => name !== 'set-cookie');
    headers.append('access-control-expose-headers', isNamed ? names.join(', ') : '*');
  } else {
    headers.set('access-control-allow-methods', method);
    headers.set('access-control-max-age', String(PREFLIGHT_AGE));
    if (askedHeaders !== null) {
      headers.set('access-control-allow-headers', askedHeaders);
    }
  }
  headers.set('access-control-allow-origin', isNamed ? origin : '*');
  if (isNamed) {
    headers.set('access-control-allow-credentials', 'true');
  }
}
