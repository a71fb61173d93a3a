import { isRecord } from '../../../core/live/patch.js';
import { toText } from '../database/values.js';
import { plainDecimal, trimScale } from './decimal.js';

/** All that differs between kinds of column. */
export interface ColumnKind {
  readonly name: string;
  /** As PostgreSQL's `format_type` writes it. */
  readonly type: string;
  /** Why `value` cannot be stored, as a sentence for the person who typed it. */
  problem(value: unknown): string | undefined;
  /** A value without a problem, as the database will give it back. */
  normalize?(value: unknown): unknown;
  toText(value: unknown): string | null;
  /** The text that a trigger announces for all values equal to this one, if there is only one. */
  keyText?(value: unknown): string;
  /** The only values that it may hold. */
  readonly oneOf?: readonly string[];
}

/** PostgreSQL refuses the first, and would change half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

function isJson(value: unknown, depth = 0): boolean {
  if (typeof value === 'string') {
    return !UNSTORABLE.test(value);
  }
  if (Array.isArray(value)) {
    return depth < 100 && [...value].every((item) => isJson(item, depth + 1));
  }
  if (isRecord(value)) {
    return Object.entries(value).every(
      ([name, item]) => depth < 100 && isJson(name) && isJson(item ?? null, depth + 1),
    );
  }
  return value === null || typeof value === 'boolean' || Number.isFinite(value);
}

function isDay(value: unknown): boolean {
  if (typeof value !== 'string' || !/^(?!0000)\d{4}-\d\d-\d\d$/.test(value)) {
    return false;
  }
  // A Date takes 30 February for a day in March.
  return new Date(value).getUTCDate() === Number(value.slice(8));
}

const lowerCase = (value: unknown): string => (value as string).toLowerCase();

function wholeNumber(name: string, type: string, most: number): ColumnKind {
  return {
    name,
    type,
    problem: (value) =>
      !Number.isInteger(value)
        ? 'Must be a whole number.'
        : Math.abs(value as number) > most
          ? `Must be within ±${most.toLocaleString('en')}.`
          : undefined,
    toText,
    keyText: String,
  };
}

const BIG_NUMBER = wholeNumber('reference', 'bigint', Number.MAX_SAFE_INTEGER);

/** An id that no number can hold is read as a BigInt, which must lead back to its row. */
const isHugeId = (value: unknown): boolean =>
  typeof value === 'bigint' &&
  BigInt.asIntN(64, value) === value &&
  !Number.isSafeInteger(Number(value));

export const KINDS = {
  text: {
    name: 'text',
    type: 'text',
    problem: (value) =>
      typeof value !== 'string'
        ? 'Must be text.'
        : UNSTORABLE.test(value)
          ? 'Holds a character that cannot be stored.'
          : undefined,
    toText,
    keyText: String,
  },
  integer: wholeNumber('integer', 'integer', 2 ** 31 - 1),
  reference: {
    ...BIG_NUMBER,
    problem: (value) => (isHugeId(value) ? undefined : BIG_NUMBER.problem(value)),
  },
  number: {
    name: 'number',
    type: 'double precision',
    problem: (value) => (Number.isFinite(value) ? undefined : 'Must be a number.'),
    toText,
  },
  boolean: {
    name: 'boolean',
    type: 'boolean',
    problem: (value) => (typeof value === 'boolean' ? undefined : 'Must be true or false.'),
    toText,
    keyText: String,
  },
  timestamp: {
    name: 'timestamp',
    // As fine as a Date, so that a value that was read compares equal to the stored one.
    type: 'timestamp(3) with time zone',
    problem: (value) =>
      value instanceof Date && value.getUTCFullYear() > -4712 ? undefined : 'Must be a date.',
    toText,
  },
  json: {
    name: 'json',
    type: 'jsonb',
    problem: (value) => (isJson(value) ? undefined : 'Must be plain JSON.'),
    toText: (value) => (value === null ? null : JSON.stringify(value)),
  },
  uuid: {
    name: 'uuid',
    type: 'uuid',
    problem: (value) =>
      typeof value === 'string' && UUID.test(value)
        ? undefined
        : 'Must be a UUID, such as 123e4567-e89b-12d3-a456-426614174000.',
    normalize: lowerCase,
    toText,
    keyText: lowerCase,
  },
  decimal: {
    name: 'decimal',
    type: 'numeric',
    problem: (value) =>
      typeof value !== 'string'
        ? "Must be a decimal number in a string, such as '12.50'."
        : plainDecimal(value) === undefined
          ? 'Must be a decimal number, such as 12.50.'
          : undefined,
    normalize: (value) => plainDecimal(value as string),
    toText,
    keyText: (value) => trimScale(plainDecimal(value as string)!),
  },
  date: {
    name: 'date',
    type: 'date',
    problem: (value) =>
      isDay(value)
        ? undefined
        : typeof value === 'string'
          ? 'Must be a date that exists, as year-month-day, such as 2026-03-05.'
          : "Must be a date in a string, such as '2026-03-05'.",
    toText,
    keyText: String,
  },
  bytes: {
    name: 'bytes',
    type: 'bytea',
    problem: (value) =>
      value instanceof Uint8Array ? undefined : 'Must be bytes, in a Uint8Array.',
    // A Buffer is a view of memory that holds other data too, which must not travel with it.
    normalize: (value) => new Uint8Array(value as Uint8Array),
    toText,
    keyText: (value) => toText(value)!,
  },
} satisfies Record<string, ColumnKind>;

/** An existing table may have a `bigint`. If it has less, it refuses the value itself. */
export const WIDE_INTEGER: ColumnKind = { ...KINDS.integer, problem: KINDS.reference.problem };

export function oneOfKind(values: unknown): ColumnKind {
  const list = Array.isArray(values) ? [...values] : [];
  if (list.length === 0 || list.some(KINDS.text.problem)) {
    throw new TypeError(
      "column.oneOf takes a list of one or more strings, such as ['draft', 'published'].",
    );
  }
  const allowed = new Set<unknown>(list);
  if (allowed.size < list.length) {
    const repeated = list.find((value, at) => list.indexOf(value) < at);
    throw new TypeError(`column.oneOf has "${repeated}" twice. Leave one out.`);
  }
  const problem = `Must be one of ${list.map((value) => JSON.stringify(value)).join(', ')}.`;
  return {
    ...KINDS.text,
    name: 'oneOf',
    problem: (value) => (allowed.has(value) ? undefined : problem),
    oneOf: list,
  };
}
