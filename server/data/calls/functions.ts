import type { StandardSchemaV1 } from '@standard-schema/spec';
import { CallError } from '../../../core/async/call-error.js';
import type { Mutation, Query } from '../../../core/live/callable.js';
import { checkOptions } from '../check-options.js';
import { callable } from './callable.js';
import {
  type CallContext,
  checkRule,
  forbidden,
  isOpen,
  type Recipe,
  type User,
} from './operation.js';
import { whenReady } from './when-ready.js';

type NoInput = StandardSchemaV1<undefined>;

export interface FunctionOptions<Schema extends StandardSchemaV1, Result> {
  /** Any Standard Schema. Without one, no input is accepted. */
  input?: Schema;
  /** Who may call it from a browser: all, or those for whom the function gives a truthy value. */
  access?:
    | 'public'
    | boolean
    | ((given: { user: User | undefined }, input: StandardSchemaV1.InferOutput<Schema>) => unknown);
  /** It may return a Kysely builder or `sql` without running it. */
  run(input: StandardSchemaV1.InferOutput<Schema>, context: CallContext): Result;
}

type Executed<Result> = Result extends { execute(): Promise<infer Rows> } ? Rows : Result;
type Options = FunctionOptions<StandardSchemaV1, unknown>;

function invalidInput(issues: readonly StandardSchemaV1.Issue[]): CallError {
  const fields = new Map<string, string>();
  for (const { path = [], message } of issues.slice(0, 50)) {
    const name = path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    fields.set(name, fields.get(name) ?? message.slice(0, 500));
  }
  const message = [...fields].map(([name, problem]) => (name ? `${name}: ${problem}` : problem));
  fields.delete('');
  fields.delete('__proto__');
  return new CallError('invalid', message.join(' '), { fields: Object.fromEntries(fields) });
}

async function validate(schema: StandardSchemaV1 | undefined, input: unknown): Promise<unknown> {
  if (schema === undefined) {
    if (input !== undefined) {
      throw new CallError('invalid', 'This call takes no input.');
    }
    return undefined;
  }
  const result = await schema['~standard'].validate(input);
  if (result.issues) {
    throw invalidInput(result.issues);
  }
  return result.value;
}

async function executed(result: unknown): Promise<unknown> {
  const builder = result as { compile?: unknown; execute?(): Promise<unknown> } | undefined;
  if (typeof builder?.compile !== 'function' || typeof builder.execute !== 'function') {
    return result;
  }
  const rows = await builder.execute();
  // Kysely counts what a write touched in an instance of a class, which could not travel.
  return Array.isArray(rows) && rows.length === 1 ? [{ ...rows[0] }] : rows;
}

function define(kind: Recipe['kind'], options: Options): object {
  checkOptions(`${kind}()`, options, ['input', 'access', 'run']);
  const { input: schema, access } = options;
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
    // A button's own name is no input.
    fromForm: (form) => schema && form,
    validate: (input) => validate(schema, input),
    admit: (user, input) =>
      whenReady(typeof access === 'function' ? access({ user }, input) : access, (isAllowed) =>
        isAllowed
          ? {}
          : forbidden(`call this ${kind}${access === undefined ? ': it has no `access`' : ''}`),
      ),
    run: async (input, { context }) => executed(await options.run(input, context)),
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
  options: FunctionOptions<Schema, Result>,
): Mutation<StandardSchemaV1.InferInput<Schema>, Executed<Awaited<Result>>> {
  return define('mutation', options as never) as never;
}
