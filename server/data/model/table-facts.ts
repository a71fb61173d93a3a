// What the catalog says of the models' tables, to tell a caller which field a write failed on. The error
// itself may not say, as under row security, and its transaction can no longer be asked.
import { beforeClose } from '../database/current.js';
import { currentTransaction, execute } from '../database/transaction.js';
import { modelsVersion, tables } from './registry.js';

export interface ColumnFacts {
  readonly name: string;
  /** As `format_type` writes it. For a domain, it is the type under that. */
  readonly type: string;
  /** The values of its enum. */
  readonly labels: readonly string[];
  /** The names of its domain's constraints. */
  readonly checks: readonly string[];
  readonly isGenerated: boolean;
  /** Whether it has no default, and refuses null. */
  readonly isNeeded: boolean;
}

export interface TableFacts {
  /** The columns or expressions of each index and constraint, as SQL. */
  readonly keys: readonly { readonly name: string; readonly parts: string }[];
  readonly columns: readonly ColumnFacts[];
}

const FACTS = `
select name, (
  select coalesce(jsonb_agg(found), '[]') from (
    select relname as name, (
      select string_agg(pg_get_indexdef(indexrelid, place, true), ', ' order by place)
      from generate_series(1, indnkeyatts) place
    ) as parts
    from pg_index join pg_class on pg_class.oid = indexrelid
    where indrelid = relation and (indisunique or indisexclusion)
    union all
    select conname, array_to_string(array(
      select quote_ident(attname) from pg_attribute where attrelid = conrelid and attnum = any(conkey) order by attnum
    ), ', ')
    from pg_constraint where conrelid = relation and contype in ('c', 'f')
  ) found
) as keys, (
  select coalesce(jsonb_agg(found), '[]') from (
    select attname as name,
      case typtype when 'd' then format_type(typbasetype, typtypmod) else format_type(atttypid, atttypmod) end as type,
      array(select enumlabel from pg_enum where enumtypid in (atttypid, typbasetype) order by enumsortorder) as labels,
      array(select conname from pg_constraint where contypid in (atttypid, typbasetype) and contypid <> 0) as checks,
      attgenerated <> '' or attidentity = 'a' as "isGenerated",
      (attnotnull or typnotnull) and not atthasdef and attidentity = '' and typdefault is null as "isNeeded"
    from pg_attribute join pg_type on pg_type.oid = atttypid
    where attrelid = relation and attnum > 0 and not attisdropped
  ) found
) as columns
from unnest($1::text[]) name, to_regclass(quote_ident(name)) relation`;

let known = new Map<string, TableFacts>();
/** The version of the models for which they were read. */
let knownVersion: number | undefined;
const readings = new WeakMap<object, Promise<void>>();

/** The next write reads them again. */
export function doubtFacts(): void {
  knownVersion = undefined;
}

/**
 * Reads them in the running transaction, unless they are known. Waiting for another's reading could be
 * waiting for the connection that this one holds.
 */
export function readFacts(): Promise<void> | undefined {
  const version = modelsVersion;
  if (knownVersion === version) {
    return undefined;
  }
  beforeClose.add(doubtFacts);
  // Statements outside any transaction hold no connection, so they can share a reading.
  const reader = currentTransaction() ?? readings;
  if (!readings.has(reader)) {
    const reading = execute(FACTS, [[...tables.keys()]]).then(({ rows }) => {
      known = new Map(rows.map((row) => [row.name as string, row as unknown as TableFacts]));
      knownVersion = version;
    }, doubtFacts);
    readings.set(
      reader,
      reading.finally(() => readings.delete(reader)),
    );
  }
  return readings.get(reader);
}

export function factsOf(table: string): TableFacts | undefined {
  return known.get(table);
}
