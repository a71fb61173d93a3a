import type { ColumnType, Generated, SelectQueryBuilder } from 'kysely';
import type { Mutation, Query } from '../../../core/live/callable.js';
import type { User } from '../calls/operation.js';
import type { Column } from './column.js';

export type Columns = Record<string, Column>;

type Plain<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** By assignability, since `infer` would be an error while TypeScript is still reading `Target`. */
type TargetId<Target> = Target extends () => { delete: (id: number) => unknown }
  ? number
  : Target extends () => { delete: (id: string) => unknown }
    ? string
    : number;

type ValueOf<Type> =
  Type extends Column<infer Value, boolean, infer Target>
    ? unknown extends Target
      ? Value
      : TargetId<Target> | Extract<Value, null>
    : never;
/** The type of each column's value, by the column's name. */
type Values<Of extends Columns> = { [Name in keyof Of]: ValueOf<Of[Name]> };
type Filled<Of extends Columns> = {
  [Name in keyof Of]: Of[Name] extends Column<unknown, true> ? Name : never;
}[keyof Of];

/** A row of a model: its `id`, and a value for each column. */
export type RowOf<Of extends Columns, Id = number> = Plain<{ id: Id } & Values<Of>>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each use says why nothing else will do
type Unchecked = any;

type JudgedValue<Type> =
  Type extends Column<infer Value, boolean, infer Target>
    ? unknown extends Target
      ? Value
      : Unchecked
    : never;

// TypeScript checks a rule while it infers the model, so the id of a reference's target would be a
// circle for each model that leads back to itself. Only `any` passes for both a number and a string.
/** A row as an access rule sees it. A column that refers to another model has the type `any` there. */
export type JudgedRow<Of extends Columns, Id> = Plain<
  { id: Id } & { [Name in keyof Of]: JudgedValue<Of[Name]> }
>;

/** The type of a model's ids: `string` if the model has the option `id`, and otherwise `number`. */
export type IdOf<Option> = Option extends string ? string : number;

/** An optional `id` if the model's ids are strings, which the caller may choose. */
type OwnId<Id> = Id extends string ? { id?: Id } : unknown;

/**
 * The columns that the input of `create` does not have to include. For an `existing` model, these are
 * all columns, because TypeScript cannot know which columns have a default in the database.
 */
type Omissible<Of extends Columns, IsExisting> = IsExisting extends true ? keyof Of : Filled<Of>;

/** The input of a model's `create`. A column that is optional or has a default can be left out. */
type NewRow<Of extends Columns, Id, Optional extends keyof Of> = Plain<
  OwnId<Id> & Omit<Values<Of>, Optional> & Partial<Pick<Values<Of>, Optional>>
>;

/**
 * The operators of a filter on one column. A row must pass all of them.
 *
 * @see docs/models.md#filtering-rows
 */
interface Comparison<Value> {
  /** Matches values that are less than this value. */
  lt?: NonNullable<Value>;
  /** Matches values that are less than or equal to this value. */
  lte?: NonNullable<Value>;
  /** Matches values that are greater than this value. */
  gt?: NonNullable<Value>;
  /** Matches values that are greater than or equal to this value. */
  gte?: NonNullable<Value>;
  /**
   * Matches every other value, including `null`. `{ not: null }` matches the rows that have a
   * value.
   */
  not?: Value;
  /** Matches each value in the array. An empty array matches no rows. */
  in?: readonly NonNullable<Value>[];
}

/**
 * The input of a model's `list`.
 *
 * @see docs/models.md#reading-rows
 */
export interface ListOptions<Row> {
  /**
   * The conditions that a row must pass. Give a column a value, `null`, or an object of operators.
   * `undefined` is rejected.
   */
  where?: { [Name in keyof Row]?: Row[Name] | Comparison<Row[Name]> };
  /**
   * The column to sort by, or an object of columns and directions, such as `{ sent: 'desc' }`. Ties
   * are sorted by `id`.
   *
   * @defaultValue `'id'`
   */
  orderBy?: keyof Row | { [Name in keyof Row]?: 'asc' | 'desc' };
  /** The largest number of rows to return. Without it, all matching rows are returned. */
  limit?: number;
  /**
   * The number of rows to skip.
   *
   * @defaultValue `0`
   */
  offset?: number;
}

/** Kysely would take an array for one of PostgreSQL's, so JSON is written as text. */
type Written<Value> = Value extends string | number | boolean | Date | Uint8Array | null
  ? Value
  : string;

/** A model's table, as Kysely describes one. */
export type KyselyTable<Of extends Columns, Id = number, IsExisting = false> = {
  id: Generated<Id>;
} & {
  [Name in keyof Of]: ColumnType<
    ValueOf<Of[Name]>,
    Written<ValueOf<Of[Name]>> | (Name extends Omissible<Of, IsExisting> ? undefined : never),
    Written<ValueOf<Of[Name]>>
  >;
};

/**
 * A database table, with methods that read and write its rows. `model` returns this type.
 *
 * A browser can call a method only if the model's `access` allows it. `fetch` and `list` are
 * queries, so you can pass them to `watch`. `create`, `save` and `delete` are mutations, so you can
 * pass them to `submission` and `optimistic`.
 *
 * @see docs/models.md#defining-a-model
 */
export interface Model<Name extends string, Of extends Columns, Id = number, IsExisting = false> {
  /**
   * Takes an id, and resolves to the row with that id, or to `undefined` if there is no such row.
   * It rejects with `invalid` if the id has the wrong type.
   */
  readonly fetch: Query<Id, RowOf<Of, Id> | undefined>;
  /**
   * Resolves to an array of rows. It takes the options `where`, `orderBy`, `limit` and `offset`.
   * Without `orderBy`, the rows are sorted by `id`.
   */
  readonly list: Query<ListOptions<RowOf<Of, Id>> | undefined, RowOf<Of, Id>[]>;
  /**
   * Inserts a row with the given fields, and resolves to the new row. It rejects with `invalid` if
   * a value does not fit its column, and with `conflict` if a unique value is taken or a reference
   * points to no row.
   */
  readonly create: Mutation<NewRow<Of, Id, Omissible<Of, IsExisting>>, RowOf<Of, Id>>;
  /**
   * Takes an `id` and the fields to change, and resolves to the changed row. It rejects with
   * `not-found` if there is no such row, and with `invalid` or `conflict` as `create` does.
   */
  readonly save: Mutation<Plain<{ id: Id } & Partial<Values<Of>>>, RowOf<Of, Id>>;
  /**
   * Takes an id, and deletes that row. It resolves to `true`, or to `false` if there was no such
   * row. It rejects with `conflict` if another row refers to the row and has no `onDelete`.
   */
  readonly delete: Mutation<Id, boolean>;
  /**
   * Starts an SQL query of the table. It works only on the server.
   *
   * @returns A Kysely query builder that selects all columns of the model.
   * @see docs/sql.md#selecting-from-one-table
   */
  select(): SelectQueryBuilder<Record<Name, KyselyTable<Of, Id, IsExisting>>, Name, RowOf<Of, Id>>;
}

/**
 * The type of one row of a model. Write `Row<typeof Message>`.
 *
 * @see docs/models.md#the-type-of-a-row
 */
export type Row<Of> = Of extends { fetch: (id: never) => Promise<infer Found> }
  ? NonNullable<Found>
  : never;

// With `any`, TypeScript does not need the result, which may depend on a model that refers to this one.
/** An access rule. A function allows the action if it returns a truthy value, or a promise of one. */
type Rule<Given> = boolean | 'public' | ((given: { user: User | undefined } & Given) => Unchecked);

/**
 * The access rules of a model, which say what a browser may do. A rule is `true`, or a function
 * that may be async and that returns a truthy value to allow the action. An action without a rule
 * is denied.
 *
 * @see docs/access.md#rules-for-a-model
 */
export interface ModelAccess<Row> {
  /**
   * Who may call `list` and `fetch`. The function receives `{ user }`. It may return a `where`
   * filter, and the user then sees only the rows that match.
   */
  read?: Rule<unknown>;
  /**
   * Who may call `create`. The function receives `{ user, row }`, where `row` is the new row with
   * its default values.
   */
  create?: Rule<{ row: Omit<Row, 'id'> & OwnId<Row[keyof Row & 'id']> }>;
  /**
   * Who may call `save`. The function receives `{ user, row }`, and must allow the row both before
   * and after the change.
   */
  update?: Rule<{ row: Row }>;
  /**
   * Who may call `delete`. The function receives `{ user, row }`. It is not called for the rows
   * that a cascade deletes.
   */
  delete?: Rule<{ row: Row }>;
}

/**
 * The options of `model`.
 *
 * @see docs/models.md#defining-a-model
 */
export interface ModelOptions<Row, IdOption = undefined, IsExisting = false> {
  /**
   * What a browser may do with the rows: a rule for each action, or `'public'` to allow every
   * action to everyone. Without this option, a browser may do nothing.
   */
  access?: 'public' | ModelAccess<Row>;
  /**
   * The type of the primary key: `'uuid'` or `'text'`. With either type, `create` accepts an id.
   * Without this option, the ids are integers that count up.
   */
  id?: IdOption;
  /**
   * Unique indexes over several columns. With `[['user', 'article']]`, no two rows can have both
   * the same user and the same article.
   */
  unique?: readonly (readonly (keyof Row)[])[];
  /**
   * Indexes over several columns. Each index is a list of column names in order, such as
   * `[['room', 'sent']]`.
   */
  index?: readonly (readonly (keyof Row)[])[];
  /**
   * Set this to `true` if another tool created the table and migrates it. Sconce then never alters
   * the table's columns, indexes or constraints.
   *
   * @defaultValue `false`
   */
  existing?: IsExisting;
  /** The previous name of the table. The migration renames that table, and keeps its rows. */
  renamedFrom?: string;
}
