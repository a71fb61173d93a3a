import { CallError } from '../../../core/async/call-error.js';
import { warnAndExplain } from '../../../core/warn-and-explain.js';
import { acting, type Visitor } from '../../app/acting.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import type { Visit } from '../../app/backend.js';
import { currentTransaction, transact, transactionScope } from '../database/transaction.js';
import { noteCaller } from './caller-address.js';
import { inCallersTransaction } from './nested-call.js';
import type { CallContext, Operation, User } from './operation.js';
import { isFromOwnPage } from './origin.js';
import { performFor, transactionFor } from './perform.js';
import { ownRateOf } from './rate.js';
import { measure } from './read-input.js';
import { isAccident } from './refusal-status.js';
import { type Service, serviceFor, toCallError, toUser } from './service.js';

export interface ServedVisit extends Visit {
  readonly service: Service;
  /** Of whoever opened the connection. */
  readonly address?: string;
}

/** The visitor whose access the running code has, unless a page's. */
export function currentVisitor(): Visitor | undefined {
  const actor = acting.getStore();
  return actor?.kind === 'visitor' && actor.scope === transactionScope() ? actor : undefined;
}

/** Asks `auth`, apart from any call. */
export async function userOf({ service, request }: ServedVisit): Promise<User | undefined> {
  const { auth, limits } = service;
  const options = { isReadOnly: true, timeLimit: limits.queryTime };
  return auth && toUser(await transact(options, async () => auth(request)));
}

/** What a call that skips access knows of its visitor. */
export function contextOf({ request, headers }: Visit, user: User | undefined): CallContext {
  return {
    get user() {
      headers.keepPrivate('it reads the user');
      return user;
    },
    request,
    headers,
  };
}

/** Applies a function's own limits. The backend's are for what a browser sends, and this input is the server's own. */
export function checkOwnLimits(operation: Operation, input: unknown, visit: ServedVisit): void {
  const rate = visit.service.rates.get(operation) ?? ownRateOf(operation);
  const refusal = rate?.refusalOf(visit.request, visit.address);
  if (refusal !== undefined) {
    throw refusal;
  }
  const { messageSize, depth } = operation.limits ?? {};
  if (messageSize ?? depth) {
    measure(input, {
      messageSize: messageSize ?? Infinity,
      depth: depth ?? visit.service.limits.depth,
    });
  }
}

/** A call from an endpoint, or from inside `asVisitor`. */
export async function callAsVisitor(
  operation: Operation,
  input: unknown,
  visitor: Visitor,
): Promise<unknown> {
  const visit = visitor.visit as ServedVisit;
  const isMutation = operation.kind === 'mutation';
  if (isMutation) {
    visitor.checkMutation(operation.name ?? 'a mutation');
  }
  const service = serviceFor(visit.service, operation);
  let headers = new AnswerHeaders();
  // The work may run again after a rollback, and must not find what it did to the headers.
  const work = (): Promise<unknown> =>
    performFor(service, operation, input, { ...visit, headers: (headers = new AnswerHeaders()) });
  try {
    checkOwnLimits(operation, input, visit);
    const transaction = currentTransaction();
    const options = { ...transactionFor(service, operation), timeLimit: service.limits.queryTime };
    return await (transaction
      ? // The transaction is the same, so it cannot tell the call's own code from its caller's.
        acting.run(undefined, () => inCallersTransaction(transaction, operation, work))
      : transact(options, work));
  } catch (cause) {
    const error = toCallError(service, cause);
    if (isMutation && isAccident(error)) {
      headers.delete('set-cookie');
    }
    throw error;
  } finally {
    headers.getSetCookie().forEach((cookie) => visit.headers.append('set-cookie', cookie));
    if (headers.privateReason !== undefined) {
      visit.headers.keepPrivate(headers.privateReason);
    }
  }
}

/** Runs `work` with the access of whoever sent `request`. */
export async function asVisitor<Value>(
  service: Service,
  request: Request,
  work: () => Value,
  responseHeaders: Headers | undefined,
): Promise<Awaited<Value>> {
  if (typeof request?.headers?.get !== 'function' || typeof work !== 'function') {
    throw new TypeError(
      "asVisitor() takes a web Request and a function: asVisitor(request, () => Note.list()). Make a Request from the URL, the method and the headers of Node's own.",
    );
  }
  const outer = acting.getStore();
  const address = outer?.kind === 'own-handler' ? outer.address : undefined;
  noteCaller(request, address);
  const headers = new AnswerHeaders();
  const visit: ServedVisit = { service, request, address, headers };
  function checkMutation(): void {
    if (!isFromOwnPage(request, service.origins)) {
      throw new CallError('forbidden', 'Calls from another origin are refused.');
    }
  }
  let user: Promise<User | undefined> | undefined;
  const visitor: Visitor = {
    kind: 'visitor',
    visit,
    scope: transactionScope(),
    checkMutation,
    context: async () => contextOf(visit, await (user ??= userOf(visit))),
  };
  try {
    return await acting.run(visitor, async () => work());
  } finally {
    for (const cookie of headers.getSetCookie()) {
      if (responseHeaders === undefined) {
        warnAndExplain(
          'lost-cookie',
          `A call inside asVisitor() set the cookie ${cookie.split('=')[0]}, which no response has got. Pass the headers of your response too: asVisitor(request, () => …, headers).`,
        );
      }
      responseHeaders?.append('set-cookie', cookie);
    }
  }
}
