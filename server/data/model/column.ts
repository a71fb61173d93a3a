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

/** A column of a model. `IsFilled` says that `create` can do without it. `Target` gives the model that it refers to. */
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

interface OneOfMaker {
  <const Value extends string>(
    values: readonly Value[],
    options: ColumnOptions<Defaulted<NoInfer<Value>> | null> & { optional: true },
  ): Column<Value | null, true>;
  <const Value extends string>(
    values: readonly Value[],
    options: ColumnOptions<unknown> & { default: Defaulted<NoInfer<Value>> },
  ): Column<Value, true>;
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
  <Target extends Unread>(
    target: Target,
    options: ColumnOptions<Defaulted<number | string> | null> &
      ReferenceOptions & { optional: true },
  ): Column<number | null, true, Target>;
  <Target extends Unread>(
    target: Target,
    options: ColumnOptions<unknown> & ReferenceOptions & { default: Defaulted<number | string> },
  ): Column<number, true, Target>;
  <Target extends Unread>(
    target: Target,
    options?: ColumnOptions<never> & ReferenceOptions,
  ): Column<number, false, Target>;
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
  /** A day without a time or a zone, as `'2026-03-05'`. */
  readonly date: ColumnMaker<string>;
  /** An exact number in a string, such as `'12.50'`. */
  readonly decimal: ColumnMaker<string>;
  /** It is taken in either case, and given in lower case. */
  readonly uuid: ColumnMaker<string>;
  /** A `Buffer` is taken too. */
  readonly bytes: ColumnMaker<Uint8Array>;
  /** One of some strings: `oneOf(['draft', 'published'])`. */
  readonly oneOf: OneOfMaker;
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
