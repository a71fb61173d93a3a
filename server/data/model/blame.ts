// Which fields a failed statement is to be blamed on. Nothing here depends on the server's language.
import { counted } from '../counted.js';
import type { StatementError } from '../database/driver.js';
import { plainDecimal, trimScale } from './decimal.js';
import { tables } from './registry.js';
import { type ColumnFacts, factsOf } from './table-facts.js';
import type { Fields, Table } from './table.js';

/** A string, the name of a type, or the name of a function; or else a quoted or a plain name. */
const TOKENS = /'[^']*'|::[\w ]+|\w+\(|"((?:[^"]|"")+)"|([\p{L}\p{N}_$]+)/gu;

/** The columns of the index or constraint that was violated. For a model's table, only the model's. */
export function violatedColumns({
  table = '',
  constraint,
  code,
  detail,
}: StatementError): string[] {
  const parts =
    factsOf(table)?.keys.find(({ name }) => name === constraint)?.parts ??
    // "Key (names)=(values) …". The detail of a check has only values.
    (code === '23514' ? undefined : /^[^(]*\((.*?)\)=\(/.exec(detail ?? '')?.[1]);
  const names = [...(parts ?? '').matchAll(TOKENS)].flatMap(
    ([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain ?? [],
  );
  return [...new Set(names)].filter((name) => tables.get(table)?.columns.has(name) ?? true);
}

const LARGEST = new Map([
  ['smallint', 2 ** 15 - 1],
  ['integer', 2 ** 31 - 1],
]);

function decimalProblem(value: string, precision: number, scale: number): string | undefined {
  // One digit more than is kept, since PostgreSQL rounds first.
  const [digits] = plainDecimal(`${value.replace('-', '')}e${scale + 1}`)?.split('.') ?? ['0'];
  if (BigInt(digits) + 5n >= 10n ** BigInt(precision + 1)) {
    return `Must be within ±${plainDecimal(`${'9'.repeat(precision)}e${-scale}`)}.`;
  }
  if (!trimScale(plainDecimal(`${value}e${scale}`) ?? '').includes('.')) {
    return undefined;
  }
  return scale > 0
    ? `Must have at most ${counted(scale, 'decimal place')}.`
    : scale === 0
      ? 'Must be a whole number.'
      : `Must be a multiple of 1${'0'.repeat(-scale)}.`;
}

/** Why a column's real type cannot hold a value that its model takes. */
function misfit({ type, labels, isGenerated }: ColumnFacts, value: unknown): string | undefined {
  if (isGenerated) {
    return 'Is given by the database.';
  }
  if (typeof value === 'object') {
    return undefined;
  }
  const [, name, size, scale] = /^([^(]*)(?:\((\d+)(?:,(-?\d+))?\))?/.exec(type)!;
  const text = String(value);
  if (labels.length > 0 && !labels.includes(text)) {
    return `Must be one of ${labels.map((label) => JSON.stringify(label)).join(', ')}.`;
  }
  if (name.startsWith('character') && [...text.trimEnd()].length > Number(size)) {
    return `Must be at most ${size} characters long.`;
  }
  if (name === 'numeric' && size !== undefined) {
    return decimalProblem(text, Number(size), Number(scale));
  }
  if (name === 'real' && value !== 0 && [0, Infinity].includes(Math.abs(Math.fround(+text)))) {
    return 'Must be 0, or between 1e-45 and 3.4e38 in size.';
  }
  const most = LARGEST.get(name) ?? Infinity;
  return Number(text) > most || Number(text) < -most - 1
    ? `Must be within ±${most.toLocaleString('en')}.`
    : undefined;
}

/** Whether a decimal does not fit its column. PostgreSQL would round some of those without a word. */
export function hasUnfitDecimal(table: Table, fields: Fields): boolean {
  return (factsOf(table.name)?.columns ?? []).some(
    (column) =>
      column.type.startsWith('numeric(') &&
      Object.hasOwn(fields, column.name) &&
      misfit(column, fields[column.name]) !== undefined,
  );
}

/** What is wrong with each of the fields that an existing table has refused, as far as can be told. */
export function misfits(
  table: Table,
  fields: Fields,
  { code, constraint = '', table: checked }: Partial<StatementError>,
  isNew: boolean,
): [name: string, problem: string][] {
  const columns = factsOf(table.name)?.columns.filter(({ name }) => table.columns.has(name)) ?? [];
  const given = new Map(Object.entries(fields));
  const suspects = columns.filter(
    ({ name, checks }) =>
      code === '23514' && !checked && checks.includes(constraint) && given.has(name),
  );
  return columns.flatMap((column): [string, string][] => {
    const { name, isNeeded } = column;
    const isMissing = given.has(name) ? given.get(name) === null : isNew && name !== 'id';
    const problem =
      isNeeded && isMissing
        ? 'Required.'
        : suspects.length === 1 && suspects[0] === column
          ? 'Is not allowed.'
          : given.has(name) && misfit(column, given.get(name));
    return problem ? [[name, problem]] : [];
  });
}
