import { type ColumnKind, KINDS, oneOfKind } from './column-kinds.js';

/**
 * The options that every type of column takes.
 *
 * @see docs/columns.md#defaults-and-optional-columns
 */
export interface ColumnOptions<Default> {
  /**
   * The value to store when `create` does not get this field. It can be a value, a function, or
   * `'now'` for a timestamp. A function is called by `create`, so an insert in SQL does not use it.
   */
  default?: Default;
  /**
   * Allows `null` in the column.
   *
   * @defaultValue `false`
   */
  optional?: boolean;
  /**
   * Creates a unique index. A write that repeats the value of another row fails with `conflict`.
   *
   * @defaultValue `false`
   */
  unique?: boolean;
  /**
   * Creates an index, which makes it fast to filter and sort by the column. A reference always has
   * an index.
   *
   * @defaultValue `false`
   */
  index?: boolean;
  /** The previous name of the column. The migration renames that column, and keeps its values. */
  renamedFrom?: string;
}

/**
 * The additional options of `column.reference`.
 *
 * @see docs/columns.md#relations
 */
export interface ReferenceOptions {
  /**
   * What happens to this row when the row that it refers to is deleted. `'cascade'` deletes this
   * row too. `'set null'` clears the reference, and needs `optional: true`. Without this option,
   * the deletion fails with `conflict`.
   */
  onDelete?: 'cascade' | 'set null';
}

declare const types: unique symbol;

/**
 * A column of a model, as a function of `column` returns it.
 *
 * @typeParam Value - The type of the column's values.
 * @typeParam IsFilled - Whether `create` can leave the field out.
 * @typeParam Target - For a reference, the function that returns the model that it refers to.
 * @see docs/columns.md#column-types
 */
export interface Column<Value = unknown, IsFilled extends boolean = boolean, Target = unknown> {
  readonly [types]: { value: Value; isFilled: IsFilled; target: Target };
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

/** The type of a function such as `column.text`. Its options decide which overload applies. */
interface ColumnMaker<Value, Default = Defaulted<Value>> {
  /**
   * Declares a column that allows `null`. `create` can leave the field out.
   *
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  (options: ColumnOptions<Default | null> & { optional: true }): Column<Value | null, true>;
  /**
   * Declares a column that has a default value. `create` can leave the field out.
   *
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  (options: ColumnOptions<Default> & { default: Default }): Column<Value, true>;
  /**
   * Declares a column that is required.
   *
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  (options?: ColumnOptions<Default>): Column<Value, false>;
}

interface JsonMaker {
  /**
   * Declares a JSON column that allows `null`. `create` can leave the field out.
   *
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <Value = unknown>(
    options: ColumnOptions<NoInfer<Defaulted<Value>> | null> & { optional: true },
  ): Column<Value | null, true>;
  /**
   * Declares a JSON column that has a default value. `create` can leave the field out.
   *
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <Value = unknown>(
    options: ColumnOptions<unknown> & { default: NoInfer<Defaulted<Value>> },
  ): Column<Value, true>;
  /**
   * Declares a JSON column that is required.
   *
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <Value = unknown>(options?: ColumnOptions<never>): Column<Value, false>;
}

interface OneOfMaker {
  /**
   * Declares a column of listed strings that allows `null`. `create` can leave the field out.
   *
   * @param values - The strings that the column may hold.
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <const Value extends string>(
    values: readonly Value[],
    options: ColumnOptions<Defaulted<NoInfer<Value>> | null> & { optional: true },
  ): Column<Value | null, true>;
  /**
   * Declares a column of listed strings that has a default value. `create` can leave the field out.
   *
   * @param values - The strings that the column may hold.
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <const Value extends string>(
    values: readonly Value[],
    options: ColumnOptions<unknown> & { default: Defaulted<NoInfer<Value>> },
  ): Column<Value, true>;
  /**
   * Declares a column of listed strings that is required.
   *
   * @param values - The strings that the column may hold.
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <const Value extends string>(
    values: readonly Value[],
    options?: ColumnOptions<never>,
  ): Column<Value, false>;
}

/**
 * The model's type may depend on this column's, so TypeScript must not read the function before a row's
 * type is needed. It would read it at once against a single signature, or one that is not `void`.
 */
type Unread = (() => void) | ((unused: never) => void);

interface ReferenceMaker {
  /**
   * Declares a reference that allows `null`. `create` can leave the field out.
   *
   * @param target - A function that returns the model to refer to.
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <Target extends Unread>(
    target: Target,
    options: ColumnOptions<Defaulted<number | string> | null> &
      ReferenceOptions & { optional: true },
  ): Column<number | null, true, Target>;
  /**
   * Declares a reference that has a default value. `create` can leave the field out.
   *
   * @param target - A function that returns the model to refer to.
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <Target extends Unread>(
    target: Target,
    options: ColumnOptions<unknown> & ReferenceOptions & { default: Defaulted<number | string> },
  ): Column<number, true, Target>;
  /**
   * Declares a reference that is required.
   *
   * @param target - A function that returns the model to refer to.
   * @param options - The options of the column.
   * @returns The column, to pass to `model`.
   */
  <Target extends Unread>(
    target: Target,
    options?: ColumnOptions<never> & ReferenceOptions,
  ): Column<number, false, Target>;
}

interface Columns {
  /**
   * Declares a column of strings. A string cannot contain the NUL character. The PostgreSQL type is
   * `text`.
   */
  readonly text: ColumnMaker<string>;
  /** Declares a column of whole numbers within ±2,147,483,647. The PostgreSQL type is `integer`. */
  readonly integer: ColumnMaker<number>;
  /**
   * Declares a column of finite numbers. The PostgreSQL type is `double precision`. For money, use
   * `decimal`.
   */
  readonly number: ColumnMaker<number>;
  /** Declares a column of `true` or `false`. The PostgreSQL type is `boolean`. */
  readonly boolean: ColumnMaker<boolean>;
  /**
   * Declares a column of `Date` values. With `default: 'now'`, a new row gets the time of its
   * creation. The PostgreSQL type is `timestamptz(3)`.
   */
  readonly timestamp: ColumnMaker<Date, Defaulted<Date> | 'now'>;
  /**
   * Declares a column of days without a time or a time zone, as strings such as `'2026-03-05'`. It
   * rejects a `Date`. The PostgreSQL type is `date`.
   */
  readonly date: ColumnMaker<string>;
  /**
   * Declares a column of exact numbers, as strings such as `'12.50'`. It rejects a JavaScript
   * number, which may already have been rounded. The PostgreSQL type is `numeric`.
   */
  readonly decimal: ColumnMaker<string>;
  /**
   * Declares a column of UUIDs with hyphens. It accepts upper and lower case, and returns lower
   * case. The PostgreSQL type is `uuid`.
   */
  readonly uuid: ColumnMaker<string>;
  /**
   * Declares a column of `Uint8Array` values. It also accepts a `Buffer`. The PostgreSQL type is
   * `bytea`.
   */
  readonly bytes: ColumnMaker<Uint8Array>;
  /**
   * Declares a column that holds one of the listed strings, such as
   * `oneOf(['draft', 'published'])`. The PostgreSQL type is `text`, with a check constraint.
   */
  readonly oneOf: OneOfMaker;
  /**
   * Declares a column of plain JSON. The type argument is only for TypeScript, and values are not
   * checked against it. The PostgreSQL type is `jsonb`.
   */
  readonly json: JsonMaker;
  /**
   * Declares a column that holds the `id` of a row of another model, or of the same model. Pass a
   * function that returns the model, such as `reference(() => Room)`. The column gets a foreign key
   * and an index.
   */
  readonly reference: ReferenceMaker;
}

/**
 * Declares the columns of a model. It has one function for each type of column.
 *
 * A column decides the PostgreSQL type, the TypeScript type, and the validation that runs before
 * each write. A column is required unless it has the option `default` or `optional`.
 *
 * @see docs/columns.md#column-types
 */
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
