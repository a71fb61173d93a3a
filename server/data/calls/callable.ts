import { targets } from '../../../core/live/callable.js';
import { hooks } from '../../../core/reactive/hooks.js';
import { acting, type Visitor } from '../../app/acting.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import { warnOfTrustedHandler } from '../../app/own-handler.js';
import {
  currentTransaction,
  isRendering,
  transact,
  transactionScope,
} from '../database/transaction.js';
import { callAsVisitor, checkOwnLimits, currentVisitor, type ServedVisit } from './as-visitor.js';
import { withCallSite } from './call-site.js';
import { inCallersTransaction } from './nested-call.js';
import type { CallContext, Operation, Recipe } from './operation.js';
import { refusedFormOf, urlOf } from './page-form.js';
import { performFor, transactionFor } from './perform.js';
import { type Running, running } from './running.js';
import { NO_SERVICE, serviceFor, serviceOfScript, toCallError } from './service.js';

/** A script has no request, so one is made up if `run` asks. */
function scriptContext(): CallContext {
  return {
    user: undefined,
    headers: new Headers(),
    get request() {
      return new Request('http://localhost/');
    },
  };
}

const currentVisit = (): ServedVisit | undefined =>
  hooks.server?.visit() as ServedVisit | undefined;

async function callFromPage(operation: Operation, input: unknown): Promise<unknown> {
  if (operation.kind === 'mutation') {
    // Any other site can make a visitor's browser ask for a page.
    throw new Error(
      'A page cannot call a mutation while it renders. Call it from a listener or a form.',
    );
  }
  const visit: ServedVisit = currentVisit() ?? {
    service: NO_SERVICE,
    request: new Request(hooks.server!.url()!),
    headers: new AnswerHeaders(),
  };
  const service = serviceFor(visit.service, operation);
  try {
    checkOwnLimits(operation, input, visit);
    return await transact({ isReadOnly: true, timeLimit: service.limits.queryTime }, () =>
      performFor(service, operation, input, visit),
    );
  } catch (error) {
    visit.headers.keepPrivate(`${operation.name ?? 'a query'} failed`);
    // A boundary may put the message into the page.
    throw toCallError(service, error);
  }
}

async function callAsTrusted(
  operation: Operation,
  input: unknown,
  visitor: Visitor | undefined,
): Promise<unknown> {
  const transaction = currentTransaction();
  const outer = running.getStore();
  const service =
    outer?.service ??
    (visitor?.visit as ServedVisit | undefined)?.service ??
    serviceOfScript(operation);
  const context = outer?.context ?? (visitor ? await visitor.context() : scriptContext());
  const work = async (): Promise<unknown> => {
    const valid = await operation.validate(input);
    const call: Running = { service, operation, context, caller: transaction && outer };
    try {
      return await running.run(call, () =>
        operation.run(valid, { context, grant: undefined, maxRows: Infinity }),
      );
    } catch (error) {
      call.hasFailed = true;
      throw error;
    }
  };
  if (transaction === undefined) {
    // A script may exit as soon as its call has resolved.
    return withCallSite(
      transact({ ...transactionFor(service, operation), awaitsCallbacks: true }, work),
    );
  }
  return inCallersTransaction(transaction, operation, work);
}

/** Makes a call with the access that the running code has. */
function dispatch(operation: Operation, input: unknown): Promise<unknown> {
  const actor = acting.getStore();
  const visitor = currentVisitor();
  if (isRendering()) {
    // An endpoint may render a view by itself, which has no visit of its own then.
    return visitor && operation.kind === 'query' && currentVisit() === undefined
      ? callAsVisitor(operation, input, visitor)
      : callFromPage(operation, input);
  }
  if (visitor !== undefined) {
    return callAsVisitor(operation, input, visitor);
  }
  if (actor?.kind === 'own-handler' && transactionScope() === undefined) {
    warnOfTrustedHandler(operation.name, actor.request);
  }
  // What `auth` calls is outside any call too, but has a transaction.
  const isForVisitor = actor?.kind === 'trusted' && transactionScope() === undefined;
  return callAsTrusted(operation, input, isForVisitor ? actor.visitor : undefined);
}

/** The function that server code, and a page that renders on the server, call. */
export function callable(recipe: Recipe): object {
  const operation: Operation = {
    ...recipe,
    name: undefined,
    dependsOn: 'input',
    refusedForm: () => refusedFormOf(operation),
  };
  const call = (input: unknown): Promise<unknown> => dispatch(operation, input);
  targets.set(call, operation);
  return recipe.kind === 'query'
    ? call
    : Object.defineProperty(call, 'url', { get: () => urlOf(operation) });
}
