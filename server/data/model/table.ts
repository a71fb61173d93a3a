import { CallError } from '../../../core/async/call-error.js';
import { isRecord } from '../../../core/live/patch.js';
import { checkOptions } from '../check-options.js';
import { type ColumnSpec, quoteName, type TableSpec } from '../schema/table-spec.js';
import { KINDS } from './column-kinds.js';
import { DeclaredColumn } from './column.js';

export type Fields = Record<string, unknown>;

const NAME = /^[A-Za-z]\w{0,62}$/;
/** A row's keys must fit in one notification. */
const MAX_COLUMNS = 500;
const COLUMN_OPTIONS = ['default', 'optional', 'unique', 'index', 'renamedFrom'];

/** By the model that users hold. */
export const tableOf = new WeakMap<object, Table>();

function checkName(what: string, name: unknown): void {
  if (typeof name !== 'string' || !NAME.test(name)) {
    throw new TypeError(
      `${what} is up to 63 letters, digits and underscores, from a letter on, not "${String(name)}".`,
    );
  }
}

function checkColumn(path: string, column: unknown): DeclaredColumn {
  if (!(column instanceof DeclaredColumn)) {
    throw new TypeError(`${path} must be a column, such as column.text().`);
  }
  const { kind, options, target } = column;
  const isReference = kind === KINDS.reference;
  checkOptions(path, options, [...COLUMN_OPTIONS, ...(isReference ? ['onDelete'] : [])]);
  const isValue = options.default !== undefined && typeof options.default !== 'function';
  const problem = isValue && !column.isNow && column.problem(options.default);
  if (problem) {
    throw new TypeError(`The default of ${path} does not fit it. ${problem}`);
  }
  if (isReference && typeof target !== 'function') {
    throw new TypeError(`${path} needs a function that gives its model: reference(() => Room).`);
  }
  if (![undefined, 'cascade', options.optional && 'set null'].includes(options.onDelete)) {
    throw new TypeError(`onDelete of ${path} is 'cascade', or 'set null' if it is optional.`);
  }
  return column;
}

export function invalidFields(problems: Iterable<[name: string, problem: string]>): CallError {
  // The names may be a caller's, and so of any number and length.
  const some = [...problems].slice(0, 50).map(([name, problem]) => [name.slice(0, 100), problem]);
  return new CallError('invalid', some.map((pair) => pair.join(': ')).join(' '), {
    fields: Object.fromEntries(some),
  });
}

/** What a model knows of its columns. */
export class Table {
  readonly name: string;
  /** `id` comes first. */
  readonly columns = new Map([['id', new DeclaredColumn(KINDS.reference)]]);
  /** Every column, as SQL. The database may have others. */
  readonly selection: string;
  #renamedFrom: string | undefined;

  constructor(name: string, columns: object, renamedFrom: string | undefined) {
    checkName("A model's name", name);
    if (!isRecord(columns) || Object.keys(columns).length > MAX_COLUMNS) {
      throw new TypeError(`model('${name}') takes an object of up to ${MAX_COLUMNS} columns.`);
    }
    for (const [key, column] of Object.entries(columns)) {
      checkName(`A column's name in ${name}`, key);
      if (key === 'id') {
        throw new TypeError(`${name} has an id already, as every model does. Leave it out.`);
      }
      this.columns.set(key, checkColumn(`${name}.${key}`, column));
    }
    this.name = name;
    this.selection = [...this.columns.keys()].map(quoteName).join(', ');
    this.#renamedFrom = renamedFrom;
  }

  /** Not before all models are declared: references are looked up now. */
  spec(): TableSpec {
    const columns = [...this.columns].slice(1).map(([name, column]) => this.#specOf(name, column));
    return { name: this.name, columns, renamedFrom: this.#renamedFrom };
  }

  checkId(id: unknown): number {
    const problem = this.columns.get('id')!.problem(id);
    if (problem !== undefined) {
      throw new CallError('invalid', `The id of a row of ${this.name}: ${problem}`, {
        fields: { id: problem },
      });
    }
    return id as number;
  }

  /** The fields of `input`, all fit to store. A new row gets its defaults, and a changed one needs its id. */
  checkFields(input: unknown, isNew: boolean): Fields {
    if (!isRecord(input)) {
      throw new CallError('invalid', `A row of ${this.name} is an object of fields.`);
    }
    const fields = new Map(Object.entries(input).filter(([, value]) => value !== undefined));
    const problems = new Map<string, string>();
    if (isNew && fields.has('id')) {
      problems.set('id', 'Is given by the database.');
    }
    for (const [name, { isNow, options }] of this.columns) {
      if (!fields.has(name) && isNew !== (name === 'id')) {
        const value = options.default ?? null;
        fields.set(name, isNow ? new Date() : typeof value === 'function' ? value() : value);
      }
    }
    for (const [name, value] of fields) {
      const column = this.columns.get(name);
      const problem = column ? column.problem(value) : `Is no column of ${this.name}.`;
      if (problem !== undefined) {
        problems.set(name, problem);
      }
    }
    if (problems.size > 0) {
      throw invalidFields(problems);
    }
    return Object.fromEntries(fields);
  }

  #specOf(name: string, column: DeclaredColumn): ColumnSpec {
    const { kind, options, target, isNow } = column;
    const value = options.default ?? null;
    const referred = target && tableOf.get(target() as object);
    if (target && referred === undefined) {
      throw new TypeError(`The function of the reference ${this.name}.${name} must give a model.`);
    }
    return {
      name,
      type: kind.type,
      optional: Boolean(options.optional),
      index: options.unique ? 'unique' : (options.index ?? referred) ? 'plain' : undefined,
      references: referred && { table: referred.name, onDelete: options.onDelete ?? 'no action' },
      renamedFrom: options.renamedFrom,
      ...(typeof value === 'function'
        ? { fill: () => kind.toText(value()) }
        : value !== null && { default: isNow ? 'now' : { text: kind.toText(value)! } }),
    };
  }
}
