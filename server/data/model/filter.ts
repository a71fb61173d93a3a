import { CallError } from '../../../core/async/call-error.js';
import { isRecord } from '../../../core/live/patch.js';
import { quoteName } from '../schema/table-spec.js';
import { keyOf } from '../watches/changes.js';
import { KINDS } from './column-kinds.js';
import type { Table } from './table.js';

const OPERATORS = new Map([
  ['lt', '<'],
  ['lte', '<='],
  ['gt', '>'],
  ['gte', '>='],
  ['not', 'is distinct from'],
]);

function refuse(message: string): never {
  throw new CallError('invalid', message);
}

/** The clauses of one statement. Every name is checked against the model, and every value is a parameter. */
export class Clauses {
  readonly parameters: (string | null)[] = [];
  /** Each row that passes has all of these keys. */
  readonly keys: string[] = [];
  #table: Table;
  #conditions: string[] = [];

  constructor(table: Table) {
    this.#table = table;
  }

  get condition(): string {
    return this.#conditions.join(' and ') || 'true';
  }

  /** The placeholder for a value of a column. */
  parameter(name: string, value: unknown): string {
    return `$${this.parameters.push(this.#table.columns.get(name)!.kind.toText(value))}`;
  }

  where(filter: unknown): this {
    if (!isRecord(filter)) {
      refuse(`where is an object, such as { id: 1 }.`);
    }
    for (const [name, test] of Object.entries(filter)) {
      const column = this.#column('where', name);
      const { kind } = this.#table.columns.get(name)!;
      if (test === null) {
        this.#conditions.push(`${column} is null`);
      } else if (isRecord(test) && kind !== KINDS.json && Object.keys(test).length > 0) {
        Object.entries(test).forEach(([operator, value]) => this.#compare(name, operator, value));
      } else {
        this.#conditions.push(`${column} = ${this.parameter(name, this.#checked(name, test))}`);
        if (kind.keyText) {
          this.keys.push(keyOf(name, kind.keyText(test)));
        }
      }
    }
    return this;
  }

  /** Ties go by id, so that the order is the same each time. */
  order(orderBy: unknown = {}): string {
    const terms = typeof orderBy === 'string' ? { [orderBy]: 'asc' } : orderBy;
    if (!isRecord(terms)) {
      refuse("orderBy is a column's name, or an object such as { id: 'desc' }.");
    }
    return Object.entries({ ...terms, id: terms.id ?? 'asc' })
      .map(([name, direction]) =>
        direction === 'asc' || direction === 'desc'
          ? `${this.#column('orderBy', name)} ${direction}`
          : refuse("A direction in orderBy is 'asc' or 'desc'."),
      )
      .join(', ');
  }

  #column(clause: string, name: string): string {
    if (!this.#table.columns.has(name)) {
      refuse(`${clause} names "${name.slice(0, 100)}", which is no column of ${this.#table.name}.`);
    }
    return quoteName(name);
  }

  #checked(name: string, value: unknown): unknown {
    // Passing over it would turn a lookup by a missing token into one that matches every row.
    const problem =
      value === undefined
        ? 'Is undefined. Leave it out, or use null.'
        : this.#table.columns.get(name)!.kind.problem(value);
    return problem === undefined ? value : refuse(`where.${name}: ${problem}`);
  }

  #compare(name: string, operator: string, value: unknown): void {
    const column = quoteName(name);
    if (operator === 'in' && Array.isArray(value)) {
      const values = Array.from(value, (item) => this.#checked(name, item));
      this.#conditions.push(`${column} = any(${this.parameter(name, values)})`);
    } else if (operator === 'not' && value === null) {
      this.#conditions.push(`${column} is not null`);
    } else if (OPERATORS.has(operator)) {
      const parameter = this.parameter(name, this.#checked(name, value));
      this.#conditions.push(`${column} ${OPERATORS.get(operator)} ${parameter}`);
    } else {
      refuse(`where.${name} takes a value, or any of lt, lte, gt, gte, not, and in with an array.`);
    }
  }
}
