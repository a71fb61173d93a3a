import { isRecord } from '../../../core/live/patch.js';
import { toText } from '../database/values.js';

/** All that differs between kinds of column. */
export interface ColumnKind {
  readonly name: string;
  /** As PostgreSQL's `format_type` writes it. */
  readonly type: string;
  /** Why `value` cannot be stored, as a sentence for the person who typed it. */
  problem(value: unknown): string | undefined;
  toText(value: unknown): string | null;
  /** Whether a value's text is the same in JavaScript and in a trigger's announcement. */
  readonly isKeyed: boolean;
}

/** PostgreSQL refuses the first, and would change half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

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
    isKeyed: true,
  };
}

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
    isKeyed: true,
  },
  integer: wholeNumber('integer', 'integer', 2 ** 31 - 1),
  reference: wholeNumber('reference', 'bigint', Number.MAX_SAFE_INTEGER),
  number: {
    name: 'number',
    type: 'double precision',
    problem: (value) => (Number.isFinite(value) ? undefined : 'Must be a number.'),
    toText,
    isKeyed: false,
  },
  boolean: {
    name: 'boolean',
    type: 'boolean',
    problem: (value) => (typeof value === 'boolean' ? undefined : 'Must be true or false.'),
    toText,
    isKeyed: true,
  },
  timestamp: {
    name: 'timestamp',
    // As fine as a Date, so that a value that was read compares equal to the stored one.
    type: 'timestamp(3) with time zone',
    problem: (value) =>
      value instanceof Date && value.getUTCFullYear() > -4712 ? undefined : 'Must be a date.',
    toText,
    isKeyed: false,
  },
  json: {
    name: 'json',
    type: 'jsonb',
    problem: (value) => (isJson(value) ? undefined : 'Must be plain JSON.'),
    toText: (value) => (value === null ? null : JSON.stringify(value)),
    isKeyed: false,
  },
} satisfies Record<string, ColumnKind>;
