// Both drivers only carry text, and all conversion is here. So the two cannot differ.
import { parse as parseArray } from 'postgres-array';
import { isRecord } from '../../../core/live/patch.js';

type Parser = (text: string) => unknown;

const TIME =
  /^(\d{4,})-(\d\d)-(\d\d)(?: (\d\d):(\d\d):(\d\d)(\.\d+)?)?(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?( BC)?$/;
const LAST_TIME = 8.64e15;

/** A value without a time zone is taken as UTC, wherever the server stands. */
function parseTime(text: string): Date {
  const match = TIME.exec(text);
  if (match === null) {
    if (!text.endsWith('infinity')) {
      throw new Error(`The database wrote the time "${text}". Set its DateStyle to ISO.`);
    }
    return new Date(text === 'infinity' ? LAST_TIME : -LAST_TIME);
  }
  const part = (index: number): number => Number(match[index] ?? 0);
  const offset = (part(9) * 3600 + part(10) * 60 + part(11)) * (match[8] === '-' ? -1 : 1);
  const time = new Date(0);
  time.setUTCFullYear(match[12] ? 1 - part(1) : part(1), part(2) - 1, part(3));
  time.setUTCHours(part(4), part(5), part(6) - offset, Math.floor(part(7) * 1000 + 1e-6));
  return time;
}

function parseBigInteger(text: string): number | bigint {
  const number = Number(text);
  return Number.isSafeInteger(number) ? number : BigInt(text);
}

const asText: Parser = (text) => text;

/** The id of a built-in type, that of its array, and how to read it. Any other type stays text. */
const TYPES: [type: number, array: number, Parser][] = [
  [16, 1000, (text) => text === 't'],
  [17, 1001, (text) => new Uint8Array(Buffer.from(text.slice(2), 'hex'))],
  [19, 1003, asText],
  [20, 1016, parseBigInteger],
  [21, 1005, Number],
  [23, 1007, Number],
  [25, 1009, asText],
  [26, 1028, Number],
  [114, 199, JSON.parse],
  [700, 1021, Number],
  [701, 1022, Number],
  [1042, 1014, asText],
  [1043, 1015, asText],
  [1082, 1182, parseTime],
  [1114, 1115, parseTime],
  [1184, 1185, parseTime],
  [1700, 1231, asText],
  [2950, 2951, asText],
  [3802, 3807, JSON.parse],
];

const parsers = new Map<number, Parser>(
  TYPES.flatMap(([type, array, parser]) => [
    [type, parser],
    [array, (text: string) => parseArray(text, parser)],
  ]),
);

export interface Field {
  readonly name: string;
  readonly dataTypeID: number;
}

type Rows = Record<string, unknown>[];

/** The columns of the type `date` or `date[]`, for each result that has some. */
const dateFields = new WeakMap<Rows, string[]>();

export function parseRows(fields: Field[], rows: (string | null)[][]): Rows {
  const readers = fields.map(({ dataTypeID }) => parsers.get(dataTypeID) ?? asText);
  // Assigning to it would set the row's prototype, unless the row has it as a property already.
  const hasProto = fields.some(({ name }) => name === '__proto__');
  const parsed = rows.map((texts) => {
    const row: Record<string, unknown> = hasProto
      ? Object.fromEntries(fields.map(({ name }) => [name, null]))
      : {};
    for (let at = 0; at < fields.length; at++) {
      const text = texts[at];
      row[fields[at].name] = text === null ? null : readers[at](text);
    }
    return row;
  });
  if (fields.some(isDateField)) {
    // Of two with one name, the last is in the row.
    const kept = new Map(fields.map((field) => [field.name, field]));
    dateFields.set(
      parsed,
      [...kept.values()].filter(isDateField).map(({ name }) => name),
    );
  }
  return parsed;
}

function isDateField({ dataTypeID }: Field): boolean {
  return dataTypeID === 1082 || dataTypeID === 1182;
}

function dayText(value: unknown): unknown {
  if (!(value instanceof Date)) {
    return Array.isArray(value) ? value.map(dayText) : value;
  }
  return Math.abs(+value) === LAST_TIME
    ? `${+value < 0 ? '-' : ''}infinity`
    : timeText(value).replace(/T.*Z/, '');
}

/** Turns the dates in some columns of a result back into text. `namesOf` is called only if it has dates. */
export function withDatesAsText(rows: Rows, namesOf: () => Iterable<string>): Rows {
  const dates = dateFields.get(rows);
  for (const name of dates ? new Set(namesOf()) : []) {
    if (dates!.includes(name)) {
      rows.forEach((row) => (row[name] = dayText(row[name])));
    }
  }
  return rows;
}

function timeText(time: Date): string {
  const year = time.getUTCFullYear();
  const digits = String(year < 1 ? 1 - year : year).padStart(4, '0');
  return digits + time.toISOString().slice(-20) + (year < 1 ? ' BC' : '');
}

function itemText(item: unknown): string {
  const text = toText(item);
  return text === null
    ? 'NULL'
    : Array.isArray(item)
      ? text
      : `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** A parameter, as PostgreSQL reads it. */
export function toText(value: unknown): string | null {
  if (value === null || value === undefined) {
    return null;
  }
  if (/^(string|number|bigint|boolean)$/.test(typeof value)) {
    return String(value);
  }
  if (value instanceof Date) {
    return timeText(value);
  }
  if (value instanceof Uint8Array) {
    return `\\x${Buffer.from(value).toString('hex')}`;
  }
  if (Array.isArray(value)) {
    return `{${value.map(itemText).join(',')}}`;
  }
  if (isRecord(value)) {
    return JSON.stringify(value);
  }
  throw new TypeError(
    `A ${(value as object).constructor.name} cannot be a parameter of a statement.`,
  );
}
