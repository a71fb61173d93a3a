import type { ColumnType, Generated, SelectQueryBuilder } from 'kysely';
import type { Mutation, Query } from '../../../core/live/callable.js';
import type { User } from '../calls/operation.js';
import type { Column } from './column.js';

export type Columns = Record<string, Column>;

type Plain<Type> = { [Key in keyof Type]: Type[Key] } & {};
type ValueOf<Type> = Type extends Column<infer Value> ? Value : never;
type Values<Of extends Columns> = { [Name in keyof Of]: ValueOf<Of[Name]> };
type Filled<Of extends Columns> = {
  [Name in keyof Of]: Of[Name] extends Column<unknown, true> ? Name : never;
}[keyof Of];

export type RowOf<Of extends Columns> = Plain<{ id: number } & Values<Of>>;

type NewRow<Of extends Columns> = Plain<
  Omit<Values<Of>, Filled<Of>> & Partial<Pick<Values<Of>, Filled<Of>>>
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
type Written<Value> = Value extends string | number | boolean | Date | null ? Value : string;

/** A model's table, as Kysely describes one. */
export type KyselyTable<Of extends Columns> = { id: Generated<number> } & {
  [Name in keyof Of]: ColumnType<
    ValueOf<Of[Name]>,
    Written<ValueOf<Of[Name]>> | (Name extends Filled<Of> ? undefined : never),
    Written<ValueOf<Of[Name]>>
  >;
};

/** A table, and the ways to read and write it. */
export interface Model<Name extends string, Of extends Columns> {
  /** The row with this id, or `undefined`. */
  readonly fetch: Query<number, RowOf<Of> | undefined>;
  /** Rows in the order of their ids, unless `orderBy` says otherwise. */
  readonly list: Query<ListOptions<RowOf<Of>> | undefined, RowOf<Of>[]>;
  readonly create: Mutation<NewRow<Of>, RowOf<Of>>;
  /** Takes `id` and the fields to change. */
  readonly save: Mutation<Plain<{ id: number } & Partial<Values<Of>>>, RowOf<Of>>;
  /** Resolves to whether there was such a row. */
  readonly delete: Mutation<number, boolean>;
  /** A Kysely builder of all columns. Only on the server. */
  select(): SelectQueryBuilder<Record<Name, KyselyTable<Of>>, Name, RowOf<Of>>;
}

/** The type of a model's rows: `Row<typeof Message>`. */
export type Row<Of> = Of extends { fetch: Query<number, infer Found> } ? NonNullable<Found> : never;

/** A function allows what it gives a truthy value for, or a promise of one. */
type Rule<Given> = boolean | 'public' | ((given: { user: User | undefined } & Given) => unknown);

/** What a browser may do. What has no rule is refused. */
export interface ModelAccess<Row> {
  /** May return a `where` filter, for the rows that the user may see. */
  read?: Rule<unknown>;
  create?: Rule<{ row: Omit<Row, 'id'> }>;
  /** Must allow the row both before and after the change. */
  update?: Rule<{ row: Row }>;
  delete?: Rule<{ row: Row }>;
}

export interface ModelOptions<Row> {
  access?: 'public' | ModelAccess<Row>;
  /** The name that its table has in a database that is not yet up to date. */
  renamedFrom?: string;
}
