// A validator's message may tell what the database holds, so only a visitor with access gets it. If
// the access rule reads the input, it has to be asked about an input that the validator has refused.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isRecord } from '../../../core/live/patch.js';
import { pathOf, runSchema } from './validate.js';

/** Where Valibot and Zod keep the schemas of an object's fields. */
interface Schema extends StandardSchemaV1 {
  entries?: unknown;
  shape?: unknown;
  in?: Schema;
  innerType?(): Schema;
}

/** Zod's and ArkType's codes for a value of the wrong type. */
const WRONG_TYPE =
  /^(invalid_(type|union\w*|literal|enum_value|value|date|key|element)|domain|proto|required|unit|union)$/;

/** Stops a rule that reads what cannot be given to it. */
export class Unreadable extends TypeError {}

function refuseToRead(): never {
  throw new Unreadable('This part of the input is missing, or of the wrong type.');
}

/** Stands for a value of the wrong type. Unlike `undefined`, it is equal to nothing: `user?.name === input` must not hold for nobody. */
const UNREADABLE: object = new Proxy(
  {},
  {
    // `await` must be able to pass it on.
    get: (_target, key) => (key === 'then' ? undefined : refuseToRead()),
    has: refuseToRead,
    ownKeys: refuseToRead,
  },
);

function fieldSchemas(schema: Schema): Record<string, Schema> | undefined {
  const { vendor } = schema['~standard'];
  if (vendor !== 'zod' && vendor !== 'valibot') {
    return undefined;
  }
  const fields = vendor === 'zod' ? schema.shape : schema.entries;
  const inner = schema.in ?? schema.innerType?.();
  return isRecord(fields) ? (fields as Record<string, Schema>) : inner && fieldSchemas(inner);
}

function isOfWrongType(issue: StandardSchemaV1.Issue): boolean {
  const { kind, code = '' } = issue as { kind?: string; code?: string };
  return kind === 'schema' || WRONG_TYPE.test(code);
}

/** A rule that reads a field which is not there expects what a transform would have made. */
function guarded(fields: [string, unknown][]): object {
  return new Proxy(Object.fromEntries(fields), {
    get(target, key) {
      const isMissing = typeof key === 'string' && key !== 'then' && !(key in target);
      return isMissing || target[key as string] === UNREADABLE
        ? refuseToRead()
        : target[key as string];
    },
  });
}

/** Each field that passes is as the schema makes it. One that fails a check is as it was sent, if its type is right. */
export async function readAsFarAsPossible(schema: Schema, given: unknown): Promise<unknown> {
  const schemas = fieldSchemas(schema);
  if (schemas !== undefined && isRecord(given)) {
    const fields: [string, unknown][] = [];
    for (const [name, field] of Object.entries(schemas)) {
      const value = Object.hasOwn(given, name) ? given[name] : undefined;
      fields.push([name, await readAsFarAsPossible(field, value)]);
    }
    return guarded(fields);
  }
  const result = await runSchema(schema, given).catch(() => undefined);
  if (result === undefined) {
    // A check threw, so nothing is known about what an object holds.
    return typeof given === 'object' ? UNREADABLE : given;
  }
  if (!result.issues) {
    return result.value;
  }
  // Valibot also tells how far it came.
  const value = 'typed' in result && 'value' in result ? result.value : given;
  const wrong = [...result.issues].filter(isOfWrongType).map((issue) => pathOf(issue)[0]);
  if (isRecord(value) && !wrong.includes(undefined!)) {
    return guarded(Object.entries(value).filter(([name]) => !wrong.includes(name)));
  }
  return wrong.length > 0 ? UNREADABLE : value;
}

/** A parameter list with at most one name or one plain pattern in it. */
const ONE_PARAMETER =
  /^(async\b)?\s*(\w+\s*=>|(function\b)?\s*\w*\s*\(\s*(\w*|{[\w\s,:]*}),?\s*\))/;

/** False only if it is sure that `rule` has no second parameter. Its `length` counts neither `...rest` nor defaults. */
export function mayReadInput(rule: unknown): boolean {
  if (typeof rule !== 'function') {
    return false;
  }
  const source = Function.prototype.toString.call(rule);
  return !ONE_PARAMETER.test(source) || /\barguments\b|\[native code]/.test(source);
}
