import { targets } from '../../../core/live/callable.js';
import { hooks } from '../../../core/reactive/hooks.js';
import { report } from '../../../core/reactive/report.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import type { Visit } from '../../app/backend.js';
import { currentTransaction, isRendering, transact } from '../database/transaction.js';
import { DEFAULT_LIMITS } from './limits.js';
import type { CallContext, Operation, Recipe } from './operation.js';
import { refusedFormOf, urlOf } from './page-form.js';
import { contexts, performFor } from './perform.js';
import { type Service, toCallError } from './service.js';

export interface ServedVisit extends Visit {
  readonly service: Service;
}

/** For a render outside any app: nobody is signed in. */
const NO_SERVICE: Service = {
  operations: new Map(),
  auth: undefined,
  limits: DEFAULT_LIMITS,
  origins: [],
  onError: report,
};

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
  const visit = currentVisit() ?? {
    service: NO_SERVICE,
    request: new Request(hooks.server!.url()!),
    headers: new AnswerHeaders(),
  };
  const { service } = visit;
  try {
    return await transact({ isReadOnly: true, timeLimit: service.limits.queryTime }, () =>
      performFor(service, operation, input, visit),
    );
  } catch (error) {
    visit.headers.keepPrivate(`${operation.name ?? 'a query'} failed`);
    // A boundary may put the message into the page.
    throw toCallError(service, error);
  }
}

function callAsTrusted(operation: Operation, input: unknown): Promise<unknown> {
  const context = contexts.getStore() ?? scriptContext();
  const call = { context, grant: undefined, maxRows: Infinity };
  const work = async (): Promise<unknown> => {
    const valid = await operation.validate(input);
    return contexts.run(context, () => operation.run(valid, call));
  };
  const transaction = currentTransaction();
  if (transaction === undefined) {
    return transact({ isReadOnly: operation.kind === 'query' }, work);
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
