import { CallError } from 'sconce/data';
import { type Endpoint, endpoint, type EndpointContext } from 'sconce/server';
import { tokenOf } from '../accounts/better-auth.server.js';
import { originOf } from '../accounts/origin.server.js';
import { paths } from '../paths.js';

/** Where these differ from Sconce's own, they are the specification's. */
const STATUSES: Record<string, number | undefined> = {
  invalid: 422,
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'rate-limited': 429,
  unavailable: 503,
};

interface Options<Path extends string> {
  needsToken?: boolean;
  /** Of a success. */
  status?: number;
  run(context: EndpointContext<Path>): Promise<unknown>;
}

function refusal({ code, message, data }: CallError): Response {
  const { fields = {} } = (data ?? {}) as { fields?: Record<string, string> };
  const problems = Object.keys(fields).length > 0 ? Object.entries(fields) : [['body', message]];
  const errors = Object.fromEntries(problems.map(([name, problem]) => [name, [problem]]));
  const headers = code === 'unauthorized' ? { 'www-authenticate': 'Token' } : undefined;
  return json({ errors }, { status: STATUSES[code] ?? 500, headers });
}

function json(value: unknown, init: ResponseInit, replacer?: Replacer): Response {
  const headers = { ...init.headers, 'content-type': 'application/json; charset=utf-8' };
  return new Response(JSON.stringify(value, replacer), { ...init, headers });
}

type Replacer = (key: string, value: unknown) => unknown;

/** A client on another origin needs the whole URL of an uploaded picture. */
const wholeImageUrls =
  (request: Request): Replacer =>
  (key, value) =>
    key === 'image' && typeof value === 'string' && value.startsWith('/')
      ? originOf(request) + paths.image(value)
      : value;

function checkToken({ request, user }: Pick<EndpointContext, 'request' | 'user'>): void {
  const problem = tokenOf(request) === undefined ? 'is missing' : !user && 'is invalid';
  if (problem) {
    throw CallError('unauthorized', `The token ${problem}.`, { fields: { token: problem } });
  }
}

/**
 * An endpoint that speaks the specification's JSON, to any origin. It decides nothing itself: the
 * queries and mutations that `run` calls check their input and their visitor, as they do for a page.
 */
export const apiEndpoint = <Path extends string>(
  pattern: Path,
  { needsToken, status = 200, run }: Options<Path>,
): Endpoint =>
  endpoint(pattern, {
    access: 'public',
    origins: '*',
    async run(context) {
      try {
        if (needsToken) {
          checkToken(context);
        }
        const value = await run(context);
        return status === 204
          ? new Response(null, { status })
          : json(value, { status }, wholeImageUrls(context.request));
      } catch (error) {
        if (error instanceof CallError) {
          return refusal(error);
        }
        throw error;
      }
    },
  });
