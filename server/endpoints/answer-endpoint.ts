import { CallError } from '../../core/async/call-error.js';
import { acting, trusted, type Visitor } from '../app/acting.js';
import { AnswerHeaders } from '../app/answer-headers.js';
import { contextOf, type ServedVisit, userOf } from '../data/calls/as-visitor.js';
import { callerAddresses, noteCaller } from '../data/calls/caller-address.js';
import { forbidden, isOpen } from '../data/calls/operation.js';
import { type CallRate, ownRateOf } from '../data/calls/rate.js';
import { discardBody } from '../data/calls/read-input.js';
import { type Service, toCallError } from '../data/calls/service.js';
import { transactionScope } from '../data/database/transaction.js';
import { allowOrigin, isSafeMethod, mayUseCookies, preflightMethod } from './cors.js';
import type { Definition, EndpointContext } from './endpoint.js';
import { endpointRefusal } from './endpoint-refusal.js';
import { toSend } from './endpoint-response.js';
import { type EndpointMatch, takesMethod } from './endpoint-table.js';
import { bodyTooLarge, LimitedRequest } from './limited-request.js';

/** Other frameworks, and a route's guard, refuse with such a value. Here it would be truthy, and let everyone in. */
function looksLikeRefusal(answer: unknown): boolean {
  const isPath = typeof answer === 'string' && answer.startsWith('/');
  return isPath || answer instanceof Response || answer instanceof Error;
}

async function admit({ access, pattern }: Definition, context: EndpointContext): Promise<void> {
  const answer = await (typeof access === 'function' ? trusted(() => access(context)) : access);
  if (looksLikeRefusal(answer)) {
    throw new TypeError(
      `The access of endpoint('${pattern.text}') returned a Response, an error or a path. To refuse, return false or throw a CallError. Send any other answer from \`run\`.`,
    );
  }
  if (!answer) {
    forbidden(`call this endpoint${access === undefined ? ': it has no `access`' : ''}`);
  }
}

async function runEndpoint(
  { definition, params }: EndpointMatch,
  visit: ServedVisit,
  limited: LimitedRequest,
): Promise<Response> {
  const { request, headers, service } = visit;
  const { text } = definition.pattern;
  noteCaller(request, visit.address);
  const user = await userOf(visit);
  const known = contextOf(visit, user);
  const context: EndpointContext = {
    request,
    params,
    address: callerAddresses.get(request)!,
    get user() {
      return known.user;
    },
  };
  if (!isOpen(definition.access)) {
    headers.keepPrivate('it has an access rule');
    await admit(definition, context);
  }
  function checkMutation(name: string): void {
    if (isSafeMethod(request.method)) {
      // Any other site can make a visitor's browser ask for a URL.
      throw new Error(
        `endpoint('${text}') cannot call ${name} for a ${request.method}, which any site can link to. Use POST, or check a token of your own and call it inside trusted().`,
      );
    }
  }
  const visitor: Visitor = {
    kind: 'visitor',
    visit,
    scope: transactionScope(),
    checkMutation,
    context: async () => known,
  };
  return acting.run(visitor, async () => {
    limited.abortInThisContext();
    const response = await definition.run(context);
    if (typeof response?.headers?.get !== 'function' || typeof response.status !== 'number') {
      throw new TypeError(
        `endpoint('${text}') must return a Response, such as Response.json(value) or new Response(null, { status: 204 }).`,
      );
    }
    if (limited.failure !== undefined) {
      response.body?.cancel().catch(() => {});
      throw limited.failure;
    }
    const onError = (error: unknown): void => {
      Reflect.set(Object(error), 'endpoint', text);
      service.onError(error);
    };
    return toSend(response, { request, gathered: headers, hasUser: user !== undefined, onError });
  });
}

async function answerMatch(
  service: Service,
  rate: CallRate,
  match: EndpointMatch,
  request: Request,
  address: string | undefined,
): Promise<Response> {
  const { definition } = match;
  const headers = new AnswerHeaders();
  let limited: LimitedRequest | undefined;
  try {
    const withCookies = mayUseCookies(request, definition.origins, service.origins);
    if (preflightMethod(request) !== undefined) {
      return new Response(null, { status: 204 });
    }
    const overRate = (ownRateOf(definition) ?? rate).refusalOf(request, address);
    if (overRate !== undefined) {
      throw overRate;
    }
    const limit = definition.limits?.messageSize ?? service.limits.messageSize;
    if (Number(request.headers.get('content-length')) > limit) {
      throw bodyTooLarge(limit);
    }
    limited = new LimitedRequest(request, limit, withCookies);
    const visit = { service, request: limited.request, address, headers };
    return await runEndpoint(match, visit, limited);
  } catch (cause) {
    const hasLeft = request.signal.aborted && isAbort(cause, request.signal);
    if (!(cause instanceof CallError)) {
      // For the log.
      Reflect.set(Object(cause), 'endpoint', definition.pattern.text);
    }
    const error = hasLeft
      ? new CallError('invalid', 'The request was cut short.')
      : (limited?.refusalFor(cause) ?? toCallError(service, cause));
    // Only a browser must send all of its body before it reads an answer, and it names its origin.
    if (request.headers.has('origin')) {
      await discardBody(request);
    }
    return endpointRefusal(error, headers, service.onError);
  } finally {
    headers.markSent('dead-end');
  }
}

function isAbort(error: unknown, { reason }: AbortSignal): boolean {
  return error === reason || (error as Error | undefined)?.name === 'AbortError';
}

function wrongMethod(service: Service, matches: EndpointMatch[], method: string): Response {
  const own = matches.map(({ definition }) => definition.pattern.method!);
  const allowed = [...new Set(own.includes('GET') ? [...own, 'HEAD'] : own)].sort().join(', ');
  const error = new CallError('method-not-allowed', `This URL takes ${allowed}, not ${method}.`);
  const response = endpointRefusal(error, new AnswerHeaders(), service.onError);
  response.headers.set('allow', allowed);
  return response;
}

/** Answers a request for a path that has `matches`, whose methods may all be wrong. */
export async function answerEndpoint(
  service: Service,
  rate: CallRate,
  matches: EndpointMatch[],
  request: Request,
  address: string | undefined,
): Promise<Response> {
  const method = preflightMethod(request) ?? request.method;
  const match = matches.find(({ definition }) => takesMethod(definition, method));
  const response = match
    ? await answerMatch(service, rate, match, request, address)
    : wrongMethod(service, matches, method);
  const origins = (match ? [match] : matches).flatMap(({ definition }) => definition.origins);
  allowOrigin(request, origins, response.headers);
  return request.method === 'HEAD' ? new Response(null, response) : response;
}
