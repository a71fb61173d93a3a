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

export interface FunctionOptions<Schema extends StandardSchemaV1, Result> {
  /** Any Standard Schema. Without one, no input is accepted. */
  input?: Schema;
  /** Who may call it from a browser: all, or those for whom the function gives a truthy value. */
  access?:
    | 'public'
    | boolean
    | ((given: { user: User | undefined }, input: StandardSchemaV1.InferOutput<Schema>) => unknown);
  /** They replace the backend's, for this function. */
  limits?: OwnLimits<'query'>;
  /** It may return a Kysely builder or `sql` without running it. */
  run(input: StandardSchemaV1.InferOutput<Schema>, context: CallContext): Result;
}

export interface MutationOptions<Schema extends StandardSchemaV1, Result> extends Omit<
  FunctionOptions<Schema, Result>,
  'limits' | 'run'
> {
  /** With `'serializable'`, it acts as if no other serializable mutation ran at the same time. It runs again after a conflict. */
  isolation?: Isolation;
  /** With `false`, `run` holds no connection, and each write is committed by itself, even if `run` then throws. */
  transaction?: boolean;
  /** They replace the backend's, for this function. */
  limits?: OwnLimits<'mutation'>;
  /** It may return a Kysely builder or `sql` without running it. */
  run(input: StandardSchemaV1.InferOutput<Schema>, context: MutationContext): Result;
}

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
      `The input of a ${kind} is a Standard Schema, as Valibot, Zod and ArkType make.`,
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
 * Makes a server function that reads, in a read-only transaction. A browser can call or watch it.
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
 * Makes a server function that writes, in one transaction. A browser can call it, or post a form to it.
 *
 * @example
 * export const clear = mutation({ access: ({ user }) => user?.admin, run: () => sql`delete from messages` });
 */
export function mutation<Result, Schema extends StandardSchemaV1 = NoInput>(
  options: MutationOptions<Schema, Result>,
): Mutation<StandardSchemaV1.InferInput<Schema>, Executed<Awaited<Result>>> {
  return define('mutation', options as never) as never;
}
