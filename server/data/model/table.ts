import { CallError } from '../../../core/async/call-error.js';
import { isRecord } from '../../../core/live/patch.js';
import { checkOptions } from '../check-options.js';
import {
  type ColumnSpec,
  type IndexSpec,
  quoteName,
  type TableSpec,
} from '../schema/table-spec.js';
import { type ColumnKind, KINDS, WIDE_INTEGER } from './column-kinds.js';
import { DeclaredColumn } from './column.js';
import { declaredIndexes } from './indexes.js';

export type Fields = Record<string, unknown>;

export interface TableOptions {
  readonly id?: 'uuid' | 'text';
  readonly unique?: unknown;
  readonly index?: unknown;
  readonly existing?: boolean;
  readonly renamedFrom?: string;
}

const NAME = /^[A-Za-z]\w{0,62}$/;
/** A row's keys must fit in one notification. */
const MAX_COLUMNS = 500;
const COLUMN_OPTIONS = ['default', 'optional', 'unique', 'index', 'renamedFrom'];

/** By the model that users hold. */
export const tableOf = new WeakMap<object, Table>();

/** Kysely would take it apart, or an announcement of a change could not hold it. */
const UNUSABLE_NAME = /^(|\*|__proto__)$|^\s|\s$| as |[.\p{Control}\p{Surrogate}]/u;

function checkName(what: string, name: unknown, isExisting = false): void {
  if (isExisting && typeof name === 'string') {
    if (UNUSABLE_NAME.test(name) || Buffer.byteLength(name) > 63) {
      throw new TypeError(
        `${what} must have at most 63 bytes, without a dot, " as " or a space at either end, not "${name}". ` +
          'Name a schema with `?schema=` in DATABASE_URL. For any other such name, put the model over a view.',
      );
    }
  } else if (typeof name !== 'string' || !NAME.test(name)) {
    throw new TypeError(
      `${what} must start with a letter and have up to 63 letters, digits and underscores, not "${String(name)}".`,
    );
  }
}

function checkTableOptions(name: string, { id, existing, renamedFrom }: TableOptions): void {
  if (![undefined, 'uuid', 'text'].includes(id)) {
    throw new TypeError(
      `The option id of ${name} must be 'uuid' or 'text'. Leave it out for an integer that counts up.`,
    );
  }
  if (![undefined, true, false].includes(existing)) {
    throw new TypeError(`The option existing of ${name} must be true or false.`);
  }
  if (existing && renamedFrom !== undefined) {
    refuseRenaming(name);
  }
}

function refuseRenaming(path: string): never {
  throw new TypeError(
    `${path} has renamedFrom, but Sconce never alters an existing table. Rename it with the tool that migrates the table, and leave renamedFrom out.`,
  );
}

function checkDefault(path: string, column: DeclaredColumn): void {
  const value = column.options.default;
  const isValue = value !== undefined && typeof value !== 'function';
  const problem = isValue && !column.isNow && column.problem(value);
  if (problem) {
    throw new TypeError(`The default of ${path} does not fit it. ${problem}`);
  }
}

function targetOf(path: string, target: () => unknown): Table {
  const table = tableOf.get(target() as object);
  if (table === undefined) {
    throw new TypeError(`The function of the reference ${path} must give a model.`);
  }
  return table;
}

function checkColumn(path: string, column: unknown, isExisting: boolean): DeclaredColumn {
  if (!(column instanceof DeclaredColumn)) {
    throw new TypeError(`${path} must be a column, such as column.text().`);
  }
  const { kind, options, target } = column;
  const isReference = kind === KINDS.reference;
  checkOptions(path, options, [...COLUMN_OPTIONS, ...(isReference ? ['onDelete'] : [])]);
  // Whether a reference takes a string is not known before its target is declared.
  if (!isReference || typeof options.default !== 'string') {
    checkDefault(path, column);
  }
  if (isReference && typeof target !== 'function') {
    throw new TypeError(`${path} needs a function that gives its model: reference(() => Room).`);
  }
  if (![undefined, 'cascade', options.optional && 'set null'].includes(options.onDelete)) {
    throw new TypeError(`onDelete of ${path} must be 'cascade', or 'set null' if it is optional.`);
  }
  if (isExisting && kind === KINDS.integer) {
    return new DeclaredColumn(WIDE_INTEGER, options);
  }
  return target ? new DeclaredColumn(() => targetOf(path, target).idKind, options, target) : column;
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
  readonly columns = new Map<string, DeclaredColumn>();
  readonly idKind: ColumnKind;
  /** Something else made the table, and migrates it. */
  readonly isExisting: boolean;
  /** Every column, as SQL. The database may have others. */
  readonly selection: string;
  #indexes: readonly IndexSpec[];
  #options: TableOptions;

  constructor(name: string, columns: object, options: TableOptions) {
    checkName("A model's name", name, options.existing);
    checkTableOptions(name, options);
    this.idKind = KINDS[options.id ?? 'reference'];
    this.isExisting = options.existing ?? false;
    this.columns.set('id', new DeclaredColumn(this.idKind));
    if (!isRecord(columns) || Object.keys(columns).length > MAX_COLUMNS) {
      throw new TypeError(`model('${name}') takes an object of up to ${MAX_COLUMNS} columns.`);
    }
    for (const [key, column] of Object.entries(columns)) {
      checkName(`A column's name in ${name}`, key, this.isExisting);
      if (key === 'id') {
        throw new TypeError(
          `${name} has an id already, as every model does. Leave it out. For another type of id, use the option id: 'uuid' or id: 'text'.`,
        );
      }
      this.columns.set(key, checkColumn(`${name}.${key}`, column, this.isExisting));
      if (this.isExisting && this.columns.get(key)!.options.renamedFrom !== undefined) {
        refuseRenaming(`${name}.${key}`);
      }
    }
    this.name = name;
    this.selection = [...this.columns.keys()].map(quoteName).join(', ');
    this.#indexes = declaredIndexes(name, options, [...this.columns.keys()]);
    this.#options = { ...options };
  }

  /** Not before all models are declared: references are looked up now. */
  spec(): TableSpec {
    const columns = [...this.columns].slice(1).map(([name, column]) => this.#specOf(name, column));
    const indexes = this.#indexes.filter((index) => index.columns.length > 1);
    const { id, existing, renamedFrom } = this.#options;
    return {
      name: this.name,
      ...(id && { id }),
      columns,
      ...(indexes.length > 0 && { indexes }),
      ...(existing && { existing }),
      renamedFrom,
    };
  }

  checkId(id: unknown): unknown {
    const problem = this.columns.get('id')!.problem(id);
    if (problem !== undefined) {
      throw new CallError('invalid', `The id of a row of ${this.name}: ${problem}`, {
        fields: { id: problem },
      });
    }
    return this.columns.get('id')!.normalize(id);
  }

  /** The fields of `input`, all fit to store. A new row gets its defaults, and a changed one needs its id. */
  checkFields(input: unknown, isNew: boolean): Fields {
    if (!isRecord(input)) {
      throw new CallError('invalid', `A row of ${this.name} must be an object of fields.`);
    }
    const fields = new Map(Object.entries(input).filter(([, value]) => value !== undefined));
    const problems = new Map<string, string>();
    if (isNew && fields.has('id') && this.idKind === KINDS.reference) {
      problems.set('id', 'Is given by the database.');
    } else if (isNew && fields.get('id') === '') {
      problems.set('id', 'Must not be empty.');
    }
    for (const [name, { isNow, options }] of this.columns) {
      // An existing table may have a default of its own.
      const isLeftToTable = isNew && this.isExisting && options.default === undefined;
      if (!fields.has(name) && isNew !== (name === 'id') && !isLeftToTable) {
        const value = options.default ?? null;
        fields.set(name, isNow ? new Date() : typeof value === 'function' ? value() : value);
      }
    }
    for (const [name, value] of fields) {
      const column = this.columns.get(name);
      const problem = column ? column.problem(value) : `Is not a column of ${this.name}.`;
      if (problem !== undefined) {
        problems.set(name, problem);
      }
    }
    if (problems.size > 0) {
      throw invalidFields(problems);
    }
    return Object.fromEntries(
      [...fields].map(([name, value]) => [name, this.columns.get(name)!.normalize(value)]),
    );
  }

  /** The columns of a new row that are left to the table's own defaults. */
  omittedFrom(fields: Fields): string[] {
    return [...this.columns.keys()].slice(1).filter((name) => !Object.hasOwn(fields, name));
  }

  /** Whether the model asks for a unique index of these columns, or leaves its indexes to others. */
  mayBeUniqueBy(names: readonly string[]): boolean {
    return (
      this.isExisting ||
      this.#indexes.some(({ columns, isUnique }) => isUnique && columns.join() === names.join())
    );
  }

  #specOf(name: string, column: DeclaredColumn): ColumnSpec {
    const { kind, options, target, isNow } = column;
    const value = options.default ?? null;
    const referred = target && targetOf(`${this.name}.${name}`, target);
    const listed = this.#indexes.find(({ columns }) => columns.length === 1 && columns[0] === name);
    checkDefault(`${this.name}.${name}`, column);
    return {
      name,
      type: kind.type,
      optional: Boolean(options.optional),
      index:
        options.unique || listed?.isUnique
          ? 'unique'
          : (listed ?? options.index ?? referred)
            ? 'plain'
            : undefined,
      ...(kind.oneOf && { oneOf: kind.oneOf }),
      references: referred && { table: referred.name, onDelete: options.onDelete ?? 'no action' },
      renamedFrom: options.renamedFrom,
      ...(typeof value === 'function'
        ? { fill: () => kind.toText(value()) }
        : value !== null && {
            default: isNow ? 'now' : { text: kind.toText(column.normalize(value))! },
          }),
    };
  }
}
