import type { StandardSchemaV1 } from '@standard-schema/spec';
import { CallError } from '../../../core/async/call-error.js';
import { running } from './running.js';
import { serviceOfScript } from './service.js';
import { catchingDropped } from './dropped-rejections.js';

type Result = StandardSchemaV1.Result<unknown>;

interface ZodSchema {
  safeParseAsync?(
    input: unknown,
  ): Promise<{ data?: unknown; error?: StandardSchemaV1.FailureResult }>;
}

async function parse(schema: StandardSchemaV1 & ZodSchema, input: unknown): Promise<Result> {
  if (schema['~standard'].vendor !== 'zod' || schema.safeParseAsync === undefined) {
    return schema['~standard'].validate(input);
  }
  // Zod's `~standard` tries without waiting first, and so would run an async check twice.
  const { data, error } = await schema.safeParseAsync(input);
  return error ? { issues: error.issues } : { value: data };
}

/** What `schema` makes of `input`. It rejects if a check throws. */
export function runSchema(schema: StandardSchemaV1, input: unknown): Promise<Result> {
  const { onError } = running.getStore()?.service ?? serviceOfScript();
  const result: Promise<Result> = catchingDropped(
    () => parse(schema, input),
    // If the validation has failed too, its own error says enough.
    (error) =>
      void result.then(
        () => onError(error),
        () => {},
      ),
  );
  return result;
}

export function pathOf({ path = [] }: StandardSchemaV1.Issue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
}

function invalidInput(issues: readonly StandardSchemaV1.Issue[]): CallError {
  const fields = new Map<string, string>();
  for (const issue of issues.slice(0, 50)) {
    const name = pathOf(issue).join('.');
    fields.set(name, fields.get(name) ?? issue.message.slice(0, 500));
  }
  const message = [...fields].map(([name, problem]) => (name ? `${name}: ${problem}` : problem));
  fields.delete('');
  fields.delete('__proto__');
  return new CallError('invalid', message.join(' '), { fields: Object.fromEntries(fields) });
}

export async function validate(
  schema: StandardSchemaV1 | undefined,
  input: unknown,
): Promise<unknown> {
  if (schema === undefined) {
    if (input !== undefined) {
      throw new CallError('invalid', 'This call takes no input.');
    }
    return undefined;
  }
  const result = await runSchema(schema, input);
  if (result.issues) {
    throw invalidInput(result.issues);
  }
  return result.value;
}
