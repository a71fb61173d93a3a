import type { Session } from '../database/driver.js';
import { hasRecords } from './records.js';
import type { ColumnSpec, TableSpec } from './table-spec.js';

export interface FoundColumn extends ColumnSpec {
  readonly indexName?: string;
  readonly constraintName?: string;
}

export interface FoundTable extends TableSpec {
  readonly columns: readonly FoundColumn[];
  readonly triggers: readonly string[];
}

export interface Catalog {
  readonly hasRecords: boolean;
  /** The tables that Sconce made. */
  readonly tables: readonly FoundTable[];
  /** The name of every table, view and index, ours or not, and its `relkind`. */
  readonly relations: ReadonlyMap<string, string>;
}

const IN_SCHEMA = 'relnamespace = (select oid from pg_namespace where nspname = current_schema())';

// Indexes and constraints that others added do not have our prefix, and so are not seen.
const TABLES = `
select own.name, array(
  select tgname from pg_trigger where tgrelid = class.oid and tgenabled = 'A'
) as triggers, coalesce((
  select jsonb_agg(jsonb_strip_nulls(jsonb_build_object(
    'name', attname,
    'type', format_type(atttypid, atttypmod),
    'optional', not attnotnull,
    'default', own.defaults -> attname::text,
    'index', case when indexed.indisunique then 'unique' when not indexed.indisunique then 'plain' end,
    'indexName', indexed.relname,
    'references', link.target,
    'constraintName', link.conname
  )) order by attnum)
  from pg_attribute
  left join lateral (
    select indisunique, relname from pg_index join pg_class on pg_class.oid = indexrelid
    where indrelid = attrelid and indkey[0] = attnum and starts_with(relname, 'sconce_') limit 1
  ) indexed on true
  left join lateral (
    select conname, jsonb_build_object('table', relname, 'onDelete',
      case confdeltype when 'c' then 'cascade' when 'n' then 'set null' else 'no action' end) as target
    from pg_constraint join pg_class on pg_class.oid = confrelid
    where conrelid = attrelid and conkey[1] = attnum and starts_with(conname, 'sconce_') limit 1
  ) link on true
  where attrelid = class.oid and attnum > 0 and not attisdropped and attgenerated = '' and attname <> 'id'
), '[]') as columns
from _sconce.tables own join pg_class class on relname = own.name and relkind = 'r' and ${IN_SCHEMA}
order by own.name`;

export async function readCatalog(session: Session): Promise<Catalog> {
  const found = await hasRecords(session);
  const relations = await session.query(`select relname, relkind from pg_class where ${IN_SCHEMA}`);
  return {
    hasRecords: found,
    tables: found ? ((await session.query(TABLES)).rows as unknown as FoundTable[]) : [],
    relations: new Map(relations.rows.map((row) => [row.relname as string, row.relkind as string])),
  };
}
