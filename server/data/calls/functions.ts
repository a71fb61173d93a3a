import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Mutation, Query } from '../../../core/live/callable.js';
import { checkOptions } from '../check-options.js';
import type { Isolation } from '../database/transaction.js';
import { withAfterCommit } from './after-commit.js';
import { callable } from './callable.js';
import { executed } from './executed.js';
import { checkLimits, OWN_LIMITS, type OwnLimits } from './limits.js';
import {
  type CallContext,
  checkIsolation,
  checkRule,
  forbidden,
  isOpen,
  type MutationContext,
  type Recipe,
  type User,
} from './operation.js';
import { mayReadInput, readAsFarAsPossible } from './refused-input.js';
import { validate } from './validate.js';
import { whenReady } from './when-ready.js';
import { checkTransaction, withoutTransaction } from './without-transaction.js';

type NoInput = StandardSchemaV1<undefined>;

/**
 * The options of `query`.
 *
 * @see docs/calls.md#writing-a-query
 */
export interface FunctionOptions<Schema extends StandardSchemaV1, Result> {
  /**
   * The schema that validates the input. It can be any Standard Schema, such as a Valibot, Zod or
   * ArkType schema. Without this option, the function accepts no input.
   */
  input?: Schema;
  /**
   * Who may call the function from a browser. `'public'` or `true` allows everyone. A function
   * receives `{ user }` and the input, may be async, and allows the call by returning a truthy
   * value. Without this option, no browser may call the function.
   */
  access?:
    | 'public'
    | boolean
    | ((given: { user: User | undefined }, input: StandardSchemaV1.InferOutput<Schema>) => unknown);
  /**
   * Limits that replace the backend's limits for this query: `messageSize`, `depth`, `rows`,
   * `callsPerSecond`, `queryTime` and `accessAge`.
   */
  limits?: OwnLimits<'query'>;
  /**
   * Does the work of the query on the server. Access rules do not apply to the models and functions
   * that it calls.
   *
   * @param input - The validated input.
   * @param context - The user, the request, and the headers of the response.
   * @returns The result, or a promise of the result. If it returns a Kysely query builder or `sql`,
   *   Sconce runs that statement.
   */
  run(input: StandardSchemaV1.InferOutput<Schema>, context: CallContext): Result;
}

/**
 * The options of `mutation`.
 *
 * @see docs/calls.md#writing-a-mutation
 */
export interface MutationOptions<Schema extends StandardSchemaV1, Result> extends Omit<
  FunctionOptions<Schema, Result>,
  'limits' | 'run'
> {
  /**
   * The isolation level of the transaction. With `'serializable'`, the mutation behaves as if no
   * other serializable mutation ran at the same time, and runs again after a conflict.
   *
   * @defaultValue The backend's `isolation`, which is `'read committed'` unless you set it.
   */
  isolation?: Isolation;
  /**
   * Whether `run` runs in a transaction. With `false`, each statement is committed by itself and
   * stays even if `run` then throws, and no connection is held between statements.
   *
   * @defaultValue `true`
   */
  transaction?: boolean;
  /**
   * Limits that replace the backend's limits for this mutation: `messageSize`, `depth`, `rows`,
   * `callsPerSecond` and `queryTime`.
   */
  limits?: OwnLimits<'mutation'>;
  /**
   * Does the work of the mutation on the server. Access rules do not apply to the models and
   * functions that it calls.
   *
   * @param input - The validated input.
   * @param context - The user, the request, the headers of the response, the caller's IP address,
   *   and `afterCommit`.
   * @returns The result, or a promise of the result. If it returns a Kysely query builder or `sql`,
   *   Sconce runs that statement.
   */
  run(input: StandardSchemaV1.InferOutput<Schema>, context: MutationContext): Result;
}

/** What a call resolves to: the rows if `run` returns a query builder, and otherwise the result. */
type Executed<Result> = Result extends { execute(): Promise<infer Rows> } ? Rows : Result;
type Options = FunctionOptions<StandardSchemaV1, unknown> & {
  isolation?: Isolation;
  transaction?: boolean;
};

function define(kind: Recipe['kind'], options: Options): object {
  const isQuery = kind === 'query';
  const known = [
    'input',
    'access',
    'limits',
    ...(isQuery ? [] : ['isolation', 'transaction']),
    'run',
  ];
  checkOptions(`${kind}()`, options, known);
  const { input: schema, access, limits, isolation, transaction = true } = options;
  if (limits !== undefined) {
    checkLimits(`\`limits\` of a ${kind}`, limits, OWN_LIMITS[kind]);
  }
  checkIsolation('a mutation', isolation);
  checkTransaction(transaction, isolation);
  checkRule(`The access of a ${kind}`, access);
  if (typeof options.run !== 'function') {
    throw new TypeError(`${kind}() needs a function \`run\`.`);
  }
  if (schema !== undefined && typeof schema?.['~standard']?.validate !== 'function') {
    throw new TypeError(
      `The input of a ${kind} must be a Standard Schema, such as a Valibot, Zod or ArkType schema.`,
    );
  }
  return callable({
    kind,
    isOpen: isOpen(access),
    limits: limits && { ...limits },
    isolation,
    isPiecemeal: !transaction,
    // A button's own name is no input.
    fromForm: (form) => schema && form,
    validate: (input) => validate(schema, input),
    inputForRule:
      schema && mayReadInput(access) ? (input) => readAsFarAsPossible(schema, input) : undefined,
    admit: (user, input) =>
      whenReady(typeof access === 'function' ? access({ user }, input) : access, (isAllowed) =>
        isAllowed
          ? {}
          : forbidden(`call this ${kind}${access === undefined ? ': it has no `access`' : ''}`),
      ),
    async run(input, { context }) {
      const given = isQuery ? context : withAfterCommit(context);
      const work = async (): Promise<unknown> => executed(await options.run(input, given));
      return transaction ? work() : withoutTransaction(work);
    },
  });
}

/**
 * Creates a server function that reads data. A browser can call the query, or keep its result up to
 * date with `watch`.
 *
 * Export the query from a `*.server.ts` file. Each call validates the input, checks `access`, and
 * runs in one read-only transaction. The browser gets only a stub that sends the request.
 *
 * @param options - The input schema, the access rule, the limits, and the function `run`.
 * @returns An async function that takes the input and resolves to the result of `run`.
 * @throws If `run` is missing, or an option is unknown or not valid.
 * @see docs/calls.md#writing-a-query
 *
 * @example
 * export const recent = query({ input: v.string(), access: 'public', run: (room) => Message.list({ where: { room } }) });
 */
export function query<Result, Schema extends StandardSchemaV1 = NoInput>(
  options: FunctionOptions<Schema, Result>,
): Query<StandardSchemaV1.InferInput<Schema>, Executed<Awaited<Result>>> {
  return define('query', options as never) as never;
}

/**
 * Creates a server function that writes data. A browser can call the mutation, or post a form to
 * it.
 *
 * Export the mutation from a `*.server.ts` file. Each call validates the input, checks `access`,
 * and runs in one transaction, which is rolled back if `run` throws. `run` may run again after a
 * conflict, so pass side effects to `afterCommit`.
 *
 * @param options - The input schema, the access rule, the limits, the options of the transaction,
 *   and the function `run`.
 * @returns An async function that takes the input and resolves to the result of `run`. Its `url` is
 *   the `action` for a form.
 * @throws If `run` is missing, or an option is unknown or not valid.
 * @see docs/calls.md#writing-a-mutation
 *
 * @example
 * export const clear = mutation({ access: ({ user }) => user?.admin, run: () => sql`delete from messages` });
 */
export function mutation<Result, Schema extends StandardSchemaV1 = NoInput>(
  options: MutationOptions<Schema, Result>,
): Mutation<StandardSchemaV1.InferInput<Schema>, Executed<Awaited<Result>>> {
  return define('mutation', options as never) as never;
}
