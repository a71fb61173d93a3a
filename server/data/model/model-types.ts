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
type Values<Of extends Columns> = { [Name in keyof Of]: ValueOf<Of[Name]> };
type Filled<Of extends Columns> = {
  [Name in keyof Of]: Of[Name] extends Column<unknown, true> ? Name : never;
}[keyof Of];

export type RowOf<Of extends Columns, Id = number> = Plain<{ id: Id } & Values<Of>>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each use says why nothing else will do
type Unchecked = any;

type JudgedValue<Type> =
  Type extends Column<infer Value, boolean, infer Target>
    ? unknown extends Target
      ? Value
      : Unchecked
    : never;

/**
 * A row as an access rule sees it. TypeScript checks a rule while it infers the model, so the id of a
 * reference's target would be a circle for each model that leads back to itself. Only `any` passes for
 * both a number and a string.
 */
export type JudgedRow<Of extends Columns, Id> = Plain<
  { id: Id } & { [Name in keyof Of]: JudgedValue<Of[Name]> }
>;

/** By the option `id`. */
export type IdOf<Option> = Option extends string ? string : number;

type OwnId<Id> = Id extends string ? { id?: Id } : unknown;

/** An existing table may have a default for any column. */
type Omissible<Of extends Columns, IsExisting> = IsExisting extends true ? keyof Of : Filled<Of>;

type NewRow<Of extends Columns, Id, Optional extends keyof Of> = Plain<
  OwnId<Id> & Omit<Values<Of>, Optional> & Partial<Pick<Values<Of>, Optional>>
>;

interface Comparison<Value> {
  lt?: NonNullable<Value>;
  lte?: NonNullable<Value>;
  gt?: NonNullable<Value>;
  gte?: NonNullable<Value>;
  not?: Value;
  in?: readonly NonNullable<Value>[];
}

export interface ListOptions<Row> {
  where?: { [Name in keyof Row]?: Row[Name] | Comparison<Row[Name]> };
  orderBy?: keyof Row | { [Name in keyof Row]?: 'asc' | 'desc' };
  limit?: number;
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

/** A table, and the ways to read and write it. */
export interface Model<Name extends string, Of extends Columns, Id = number, IsExisting = false> {
  /** The row with this id, or `undefined`. */
  readonly fetch: Query<Id, RowOf<Of, Id> | undefined>;
  /** Rows in the order of their ids, unless `orderBy` says otherwise. */
  readonly list: Query<ListOptions<RowOf<Of, Id>> | undefined, RowOf<Of, Id>[]>;
  readonly create: Mutation<NewRow<Of, Id, Omissible<Of, IsExisting>>, RowOf<Of, Id>>;
  /** Takes `id` and the fields to change. */
  readonly save: Mutation<Plain<{ id: Id } & Partial<Values<Of>>>, RowOf<Of, Id>>;
  /** Resolves to whether there was such a row. */
  readonly delete: Mutation<Id, boolean>;
  /** A Kysely builder of all columns. Only on the server. */
  select(): SelectQueryBuilder<Record<Name, KyselyTable<Of, Id, IsExisting>>, Name, RowOf<Of, Id>>;
}

/** The type of a model's rows: `Row<typeof Message>`. */
export type Row<Of> = Of extends { fetch: (id: never) => Promise<infer Found> }
  ? NonNullable<Found>
  : never;

/**
 * A function allows what it gives a truthy value for, or a promise of one. With `any`,
 * TypeScript does not need its result, which may depend on a model that refers to this one.
 */
type Rule<Given> = boolean | 'public' | ((given: { user: User | undefined } & Given) => Unchecked);

/** What a browser may do. What has no rule is refused. */
export interface ModelAccess<Row> {
  /** May return a `where` filter, for the rows that the user may see. */
  read?: Rule<unknown>;
  create?: Rule<{ row: Omit<Row, 'id'> & OwnId<Row[keyof Row & 'id']> }>;
  /** Must allow the row both before and after the change. */
  update?: Rule<{ row: Row }>;
  delete?: Rule<{ row: Row }>;
}

export interface ModelOptions<Row, IdOption = undefined, IsExisting = false> {
  access?: 'public' | ModelAccess<Row>;
  /** The type of its ids, which `create` may then be given. By default, they are integers that count up. */
  id?: IdOption;
  /** Each list names columns whose values no two rows may share all of: `[['user', 'article']]`. */
  unique?: readonly (readonly (keyof Row)[])[];
  /** Each list names the columns of an index, in order. */
  index?: readonly (readonly (keyof Row)[])[];
  /** Something else made the table, and migrates it. Sconce never alters its columns. */
  existing?: IsExisting;
  /** The name that its table has in a database that is not yet up to date. */
  renamedFrom?: string;
}
