import { AsyncLocalStorage } from 'node:async_hooks';
import { isRenderingOnServer } from '../../core/reactive/hooks.js';
import { executed } from '../data/calls/executed.js';
import type { CallContext } from '../data/calls/operation.js';
import type { Visit } from './backend.js';

/** Code inside `trusted`. */
interface Trusted {
  readonly kind: 'trusted';
  /** A page that is only rendered inside `trusted` is still its visitor's. */
  readonly isInPage: boolean;
  /** Whom it works for, if an endpoint or `asVisitor` is around it. */
  readonly visitor: Visitor | undefined;
}

/** An endpoint, or code inside `asVisitor`. */
export interface Visitor {
  readonly kind: 'visitor';
  readonly visit: Visit;
  /** The transaction that it began in. What runs in any other is a call's own code, which is trusted. */
  readonly scope: object | undefined;
  /** Throws if this request must change nothing. */
  checkMutation(name: string): void;
  /** What a trusted call knows of the visitor. */
  context(): Promise<CallContext>;
}

/** A `fetch` of the user's own, under `serve`. */
interface OwnHandler {
  readonly kind: 'own-handler';
  readonly request: Request;
  readonly address: string | undefined;
}

/** Whose access the running code has, where no page and no call says so. */
export const acting = new AsyncLocalStorage<Trusted | Visitor | OwnHandler | undefined>();

/** Runs `work` apart from whoever the caller acts for. */
export function actingForNobody<Value>(work: () => Value): Value {
  return acting.getStore() === undefined ? work() : acting.run(undefined, work);
}

/**
 * Runs a Kysely query without checking access rules.
 *
 * Use this form when `work` returns a query builder, such as a model's `select()`. The query is
 * executed inside `trusted`, so you do not call `execute()` yourself.
 *
 * @param work - A function that returns the query builder.
 * @returns A promise of the query's result.
 * @see docs/endpoints.md#receiving-a-webhook
 */
export function trusted<Rows>(
  work: () => { compile(): unknown; execute(): Promise<Rows> },
): Promise<Rows>;
/**
 * Runs a function in which models, queries and mutations skip their `access` rules.
 *
 * Use it after you have authorized a request in another way, such as by checking a webhook's signature.
 * Inputs are still validated. Inside an endpoint, queries and mutations still receive the visitor as
 * `user`.
 *
 * @param work - The function to run. It may be async. Start the calls inside it, not before it.
 * @returns What `work` returns.
 * @throws A `TypeError` if `work` is not a function.
 * @see docs/endpoints.md#receiving-a-webhook
 *
 * @example
 * await trusted(() => Order.save({ id, paid: true }));
 */
export function trusted<Value>(work: () => Value): Value;
export function trusted(work: () => unknown): unknown {
  if (typeof work !== 'function') {
    throw new TypeError(
      'trusted() takes a function, so that the call starts inside it: trusted(() => Order.list()).',
    );
  }
  const outer = acting.getStore();
  const visitor =
    outer?.kind === 'visitor' ? outer : outer?.kind === 'trusted' ? outer.visitor : undefined;
  return acting.run({ kind: 'trusted', isInPage: isRenderingOnServer(), visitor }, () =>
    executed(work()),
  );
}
