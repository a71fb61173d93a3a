import { CallError } from '../../../core/async/call-error.js';
import { isRecord } from '../../../core/live/patch.js';
import { toText } from '../database/values.js';
import { quoteName } from '../schema/table-spec.js';
import { keyOf, type Read } from '../watches/changes.js';
import { type ColumnKind, KINDS } from './column-kinds.js';
import type { Table } from './table.js';

const OPERATORS = new Map([
  ['lt', '<'],
  ['lte', '<='],
  ['gt', '>'],
  ['gte', '>='],
]);

function refuse(message: string): never {
  throw new CallError('invalid', message);
}

/** On a JSON column, any other object is a value to be equal to. */
function isComparison(test: Record<string, unknown>): boolean {
  return Object.entries(test).every(([name, value]) =>
    name === 'in'
      ? value === undefined || Array.isArray(value)
      : name === 'not' || (OPERATORS.has(name) && value !== null),
  );
}

/** The clauses of one statement. Every name is checked against the model, and every value is a parameter. */
export class Clauses {
  readonly parameters: (string | null)[] = [];
  #table: Table;
  /** The text of each value that a column must be equal to. */
  #equalities: [name: string, text: string][] = [];
  #conditions: string[] = [];

  constructor(table: Table) {
    this.#table = table;
  }

  get condition(): string {
    return this.#conditions.join(' and ') || 'true';
  }

  /** What its statement reads. Only a watch needs that, and only after it has sent its result. */
  readonly read = (): Read => ({
    table: this.#table.name,
    keys: this.#equalities.map(([name, text]) => keyOf(name, text)),
  });

  /** The placeholder for a value of a column. */
  parameter(name: string, value: unknown): string {
    return this.#placeholder(this.#kindOf(name).toText(value));
  }

  where(filter: unknown): this {
    if (!isRecord(filter)) {
      refuse(`where must be an object, such as { id: 1 }.`);
    }
    for (const [name, test] of Object.entries(filter)) {
      this.#requireColumn('where', name);
      const kind = this.#kindOf(name);
      const hasOperators =
        isRecord(test) &&
        Object.keys(test).length > 0 &&
        (kind !== KINDS.json || isComparison(test));
      if (hasOperators) {
        const all = Object.entries(test)
          .map((pair) => this.#comparison(name, ...pair))
          .join(' and ');
        // A stored object may look like a comparison, and must still be found by itself.
        const isAlsoValue = kind === KINDS.json && !('not' in test) && !kind.problem(test);
        this.#conditions.push(isAlsoValue ? `(${all} or ${this.#equality(name, test)})` : all);
      } else {
        this.#conditions.push(this.#equality(name, test));
        if (test !== null && kind.keyText) {
          this.#equalities.push([name, kind.keyText(test)]);
        }
      }
    }
    return this;
  }

  /** Ties go by id, so that the order is the same each time. */
  order(orderBy: unknown = {}): string {
    const terms = typeof orderBy === 'string' ? { [orderBy]: 'asc' } : orderBy;
    if (!isRecord(terms)) {
      refuse("orderBy must be a column's name, or an object such as { id: 'desc' }.");
    }
    return Object.entries({ ...terms, id: terms.id ?? 'asc' })
      .map(([name, direction]) => {
        if (direction !== 'asc' && direction !== 'desc') {
          refuse("A direction in orderBy must be 'asc' or 'desc'.");
        }
        this.#requireColumn('orderBy', name);
        return `${this.#column(name)} ${direction}`;
      })
      .join(', ');
  }

  #requireColumn(clause: string, name: string): void {
    if (!this.#table.columns.has(name)) {
      refuse(
        `${clause} names "${name.slice(0, 100)}", but there is no column of ${this.#table.name} with that name.`,
      );
    }
  }

  #kindOf(name: string): ColumnKind {
    return this.#table.columns.get(name)!.kind;
  }

  #placeholder(text: string | null): string {
    return `$${this.parameters.push(text)}`;
  }

  /** An existing table may have `json`, which cannot be compared. */
  #column(name: string): string {
    return quoteName(name) + (this.#kindOf(name) === KINDS.json ? '::jsonb' : '');
  }

  /** An existing table may have a narrower integer, which a number that it lacks must not overflow. */
  #cast(name: string, suffix = ''): string {
    return /^(integer|bigint)$/.test(this.#kindOf(name).type) ? `::bigint${suffix}` : '';
  }

  /** An existing table may have microseconds. A Date stands for all those that are read as it. */
  #isFinerThanDate(name: string): boolean {
    return this.#table.isExisting && this.#kindOf(name) === KINDS.timestamp;
  }

  #checkedText(name: string, value: unknown): string {
    const kind = this.#kindOf(name);
    // Passing over it would turn a lookup by a missing token into one that matches every row.
    const problem =
      value === undefined
        ? 'Is undefined. Leave it out, or use null.'
        : value === null
          ? 'This operator cannot take null. Filter by null, or by { not: null }.'
          : kind.problem(value);
    return problem === undefined ? kind.toText(value)! : refuse(`where.${name}: ${problem}`);
  }

  #operand(name: string, value: unknown, isUpperEnd = false): string {
    const text = this.#checkedText(name, value);
    const isExtended = isUpperEnd && this.#isFinerThanDate(name);
    return this.#placeholder(isExtended ? text.replace('Z', '999Z') : text) + this.#cast(name);
  }

  #equality(name: string, value: unknown): string {
    const column = this.#column(name);
    if (value === null) {
      // JSON has a null of its own, which is read as the same value.
      return this.#kindOf(name) === KINDS.json
        ? `(${column} is null or ${column} = 'null')`
        : `${column} is null`;
    }
    return this.#isFinerThanDate(name)
      ? `${column} between ${this.#operand(name, value)} and ${this.#operand(name, value, true)}`
      : `${column} = ${this.#operand(name, value)}`;
  }

  #comparison(name: string, operator: string, value: unknown): string {
    const column = this.#column(name);
    if (operator === 'in' && Array.isArray(value)) {
      const texts = Array.from(value, (item) => this.#checkedText(name, item));
      const compared = this.#isFinerThanDate(name)
        ? `date_trunc('milliseconds', ${column})`
        : column;
      return `${compared} = any(${this.#placeholder(toText(texts))}${this.#cast(name, '[]')})`;
    }
    if (operator === 'not') {
      const equality = this.#equality(name, value);
      // The first can use an index.
      return value === null ? `not (${equality})` : `(${equality}) is not true`;
    }
    if (!OPERATORS.has(operator)) {
      refuse(`where.${name} takes a value, or any of lt, lte, gt, gte, not, and in with an array.`);
    }
    const operand = this.#operand(name, value, operator === 'gt' || operator === 'lte');
    const comparison = `${column} ${OPERATORS.get(operator)} ${operand}`;
    if (this.#kindOf(name) !== KINDS.json) {
      return comparison;
    }
    if (typeof value !== 'number' && typeof value !== 'string') {
      refuse(
        `where.${name}: On JSON, ${operator} takes a number or a string. To find an object with that key, write { in: [object] }.`,
      );
    }
    // PostgreSQL puts every object above every number, and every string below.
    return `${comparison} and jsonb_typeof(${column}) = '${typeof value}'`;
  }
}
