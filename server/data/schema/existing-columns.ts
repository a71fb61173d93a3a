import type { Session } from '../database/driver.js';
import type { ColumnSpec } from './table-spec.js';

/** A column of a table that something else migrates. */
export interface ExistingColumn {
  readonly name: string;
  /** As its table declares it. */
  readonly type: string;
  /** The `typname` of its type, or of the type under its domain. For any enum, it is 'enum'. */
  readonly base: string;
  /** The values of its enum. */
  readonly labels: readonly string[];
  readonly isRequired: boolean;
  readonly hasDefault: boolean;
  readonly references: { readonly table: string; readonly onDelete: string } | null;
}

const TEXTS = 'text varchar enum bpchar citext name inet cidr macaddr time timetz interval ltree';
const WHOLE_NUMBERS = ['int2', 'int4', 'int8'];

/** By the type that Sconce would make: the kind of column, and the types that give the same values. */
const FITTING = new Map<string, [kind: string, bases: string[]]>([
  ['text', ['text', TEXTS.split(' ')]],
  ['integer', ['integer', WHOLE_NUMBERS]],
  ['bigint', ['reference', WHOLE_NUMBERS]],
  ['double precision', ['number', ['float4', 'float8']]],
  ['numeric', ['decimal', ['numeric']]],
  ['boolean', ['boolean', ['bool']]],
  ['timestamp(3) with time zone', ['timestamp', ['timestamp', 'timestamptz']]],
  ['date', ['date', ['date']]],
  ['uuid', ['uuid', ['uuid']]],
  ['bytea', ['bytes', ['bytea']]],
  ['jsonb', ['json', ['json', 'jsonb']]],
]);

export function fits({ type }: Pick<ColumnSpec, 'type'>, { base }: ExistingColumn): boolean {
  return FITTING.get(type)![1].includes(base);
}

/** The kind of column that a model should declare for it, if there is one. */
export function kindFor({ base }: ExistingColumn): string | undefined {
  return [...FITTING.values()].find(([, bases]) => bases.includes(base))?.[0];
}

const COLUMNS = `
select attname as name, format_type(atttypid, atttypmod) as type,
  case typtype when 'e' then 'enum' else typname end as base,
  array(select enumlabel from pg_enum where enumtypid = base.oid order by enumsortorder) as labels,
  attnotnull or chain.is_required as "isRequired",
  atthasdef or attidentity <> '' or chain.has_default as "hasDefault",
  (
    select jsonb_build_object('table', relname, 'onDelete',
      case confdeltype when 'c' then 'cascade' when 'n' then 'set null' when 'd' then 'set default' else 'no action' end)
    from pg_constraint join pg_class on pg_class.oid = confrelid
    where conrelid = attrelid and conkey = array[attnum] order by conparentid limit 1
  ) as "references"
from pg_attribute, lateral (
  with recursive types as (
    select oid, typbasetype, typnotnull, typdefault from pg_type where oid = atttypid
    union all
    select under.oid, under.typbasetype, under.typnotnull, under.typdefault
    from pg_type under join types on under.oid = types.typbasetype
  )
  select bool_or(typnotnull) as is_required, count(typdefault) > 0 as has_default,
    max(oid) filter (where typbasetype = 0) as oid
  from types
) chain join pg_type base on base.oid = chain.oid
where attrelid = $1 and attnum > 0 and not attisdropped order by attnum`;

export async function readColumns(
  session: Session,
  table: number,
): Promise<Map<string, ExistingColumn>> {
  const columns = (await session.query(COLUMNS, [table])).rows as unknown as ExistingColumn[];
  return new Map(columns.map((column) => [column.name, column]));
}
