import { type ColumnKind, KINDS, oneOfKind } from './column-kinds.js';

export interface ColumnOptions<Default> {
  /** For a row that is created without it. A function is called by `create`, not by the database. */
  default?: Default;
  /** Allows `null`. */
  optional?: boolean;
  unique?: boolean;
  /** Makes filtering and ordering by it fast. */
  index?: boolean;
  /** The name that it has in a database that is not yet up to date. */
  renamedFrom?: string;
}

export interface ReferenceOptions {
  /** What deleting the other row does to this one. By default, that is refused. */
  onDelete?: 'cascade' | 'set null';
}

declare const types: unique symbol;

/** A column of a model. `IsFilled` says that `create` can do without it. */
export interface Column<Value = unknown, IsFilled extends boolean = boolean> {
  readonly [types]: { value: Value; isFilled: IsFilled };
}

export class DeclaredColumn {
  readonly options: ColumnOptions<unknown> & ReferenceOptions;
  readonly target: (() => unknown) | undefined;
  #kind: ColumnKind | (() => ColumnKind);

  constructor(kind: ColumnKind | (() => ColumnKind), options: object = {}, target?: () => unknown) {
    this.#kind = kind;
    this.options = options;
    this.target = target;
  }

  /** In a table, a reference has the kind of its target's id. So all models must be declared first. */
  get kind(): ColumnKind {
    return typeof this.#kind === 'function' ? this.#kind() : this.#kind;
  }

  get isNow(): boolean {
    return this.#kind === KINDS.timestamp && this.options.default === 'now';
  }

  problem(value: unknown): string | undefined {
    if (value === null || value === undefined) {
      return this.options.optional ? undefined : 'Required.';
    }
    return this.kind.problem(value);
  }

  /** A value without a problem, as the database will give it back. */
  normalize(value: unknown): unknown {
    return value === null ? null : (this.kind.normalize?.(value) ?? value);
  }
}

type Defaulted<Value> = Value | (() => Value);

interface ColumnMaker<Value, Default = Defaulted<Value>> {
  (options: ColumnOptions<Default | null> & { optional: true }): Column<Value | null, true>;
  (options: ColumnOptions<Default> & { default: Default }): Column<Value, true>;
  (options?: ColumnOptions<Default>): Column<Value, false>;
}

interface JsonMaker {
  <Value = unknown>(
    options: ColumnOptions<NoInfer<Defaulted<Value>> | null> & { optional: true },
  ): Column<Value | null, true>;
  <Value = unknown>(
    options: ColumnOptions<unknown> & { default: NoInfer<Defaulted<Value>> },
  ): Column<Value, true>;
  <Value = unknown>(options?: ColumnOptions<never>): Column<Value, false>;
}

// `void`, so that TypeScript does not need the model's type, which may depend on this column's.
interface ReferenceMaker {
  (
    target: () => void,
    options: ColumnOptions<Defaulted<number> | null> & ReferenceOptions & { optional: true },
  ): Column<number | null, true>;
  (
    target: () => void,
    options: ColumnOptions<unknown> & ReferenceOptions & { default: Defaulted<number> },
  ): Column<number, true>;
  (target: () => void, options?: ColumnOptions<never> & ReferenceOptions): Column<number, false>;
}

interface Columns {
  readonly text: ColumnMaker<string>;
  /** A whole number within ±2,147,483,647. */
  readonly integer: ColumnMaker<number>;
  /** Any finite number. */
  readonly number: ColumnMaker<number>;
  readonly boolean: ColumnMaker<boolean>;
  /** A `Date`. With `default: 'now'`, the time when the row was made. */
  readonly timestamp: ColumnMaker<Date, Defaulted<Date> | 'now'>;
  /** Any JSON. The type argument is taken on trust. */
  readonly json: JsonMaker;
  /** The `id` of a row of another model, or of this one: `reference(() => Room)`. */
  readonly reference: ReferenceMaker;
}

/** The kinds of column that a model can have. */
export const column = {
  ...Object.fromEntries(
    Object.values(KINDS).map((kind) => [
      kind.name,
      (options?: object) => new DeclaredColumn(kind, options),
    ]),
  ),
  reference: (target: () => unknown, options?: object) =>
    new DeclaredColumn(KINDS.reference, options, target),
  oneOf: (values: unknown, options?: object) => new DeclaredColumn(oneOfKind(values), options),
} as unknown as Columns;
