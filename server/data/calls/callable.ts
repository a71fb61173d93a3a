import { targets } from '../../../core/live/callable.js';
import { hooks } from '../../../core/reactive/hooks.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import type { Visit } from '../../app/backend.js';
import { currentTransaction, isRendering, transact } from '../database/transaction.js';
import type { CallContext, Operation, Recipe } from './operation.js';
import { refusedFormOf, urlOf } from './page-form.js';
import { performFor, transactionFor } from './perform.js';
import { measure } from './read-input.js';
import { type Running, running } from './running.js';
import { NO_SERVICE, type Service, serviceFor, serviceOfScript, toCallError } from './service.js';

export interface ServedVisit extends Visit {
  readonly service: Service;
  /** Of whoever opened the connection. */
  readonly address?: string;
}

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
    const refusal = service.rates.get(operation)?.refusalOf(visit.request, visit.address);
    if (refusal !== undefined) {
      throw refusal;
    }
    // The backend's limits are for what a browser sends, and this input is the page's own.
    const { messageSize, depth } = operation.limits ?? {};
    if (messageSize ?? depth) {
      measure(input, {
        messageSize: messageSize ?? Infinity,
        depth: depth ?? service.limits.depth,
      });
    }
    return await transact({ isReadOnly: true, timeLimit: service.limits.queryTime }, () =>
      performFor(service, operation, input, visit),
    );
  } catch (error) {
    visit.headers.keepPrivate(`${operation.name ?? 'a query'} failed`);
    // A boundary may put the message into the page.
    throw toCallError(service, error);
  }
}

async function callAsTrusted(operation: Operation, input: unknown): Promise<unknown> {
  const transaction = currentTransaction();
  const outer = running.getStore();
  const service = outer?.service ?? serviceOfScript(operation);
  const context = outer?.context ?? scriptContext();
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
    return transact({ ...transactionFor(service, operation), awaitsCallbacks: true }, work);
  }
  if (operation.isolation === 'serializable' && !transaction.isSerializable) {
    throw new Error(
      `${operation.name ?? 'A mutation'} is serializable, but ${outer?.operation.name ?? 'its caller'} is not, and they would share one transaction. Call it from a mutation that has \`isolation: 'serializable'\` too.`,
    );
  }
  const { writes } = transaction;
  return work().catch((cause: unknown) => {
    if (transaction.writes > writes) {
      // Its writes cannot be undone alone, and must not stay.
      transaction.doom(
        new Error('A mutation failed after it had written, so its caller cannot go on.', { cause }),
      );
    }
    throw cause;
  });
}

/** The function that server code, and a page that renders on the server, call. */
export function callable(recipe: Recipe): object {
  const operation: Operation = {
    ...recipe,
    name: undefined,
    dependsOn: 'input',
    refusedForm: () => refusedFormOf(operation),
  };
  const call = (input: unknown): Promise<unknown> =>
    (isRendering() ? callFromPage : callAsTrusted)(operation, input);
  targets.set(call, operation);
  return recipe.kind === 'query'
    ? call
    : Object.defineProperty(call, 'url', { get: () => urlOf(operation) });
}
