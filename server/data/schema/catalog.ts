import type { Session } from '../database/driver.js';
import { readRecords, recordedTables, type Records } from './records.js';
import type { ColumnSpec, IndexSpec, TableSpec } from './table-spec.js';
import { HAS_OUR_MARK, OUR_TRIGGERS } from './triggers.js';

export interface FoundColumn extends ColumnSpec {
  readonly hasDefault: boolean;
  readonly indexName?: string;
  readonly constraintName?: string;
  /** Whether its foreign key leads to a table that the search path does not give for that name. */
  readonly refersElsewhere?: true;
  /** The constraint that keeps it to the values of `oneOf`. */
  readonly checkName?: string;
}

export interface FoundIndex extends IndexSpec {
  readonly name: string;
}

export interface FoundTable {
  readonly name: string;
  /** Null if its `id` is not of a type that Sconce makes, or other columns are its primary key. */
  readonly idType: 'bigint' | NonNullable<TableSpec['id']> | null;
  /** `pg_restore --table` brings neither the key nor the sequence. */
  readonly hasPrimaryKey: boolean;
  readonly makesIds: boolean;
  readonly columns: readonly FoundColumn[];
  readonly indexes: readonly FoundIndex[];
  readonly triggers: readonly string[];
  /** The time of the build that last changed it, in ISO form. */
  readonly changedAt: string | null;
  /** Without a record, its columns' `default` and `oneOf` are not known. */
  readonly isRecorded: boolean;
  /** Whether row security keeps rows of it from this role. */
  readonly hidesRows: boolean;
}

export interface Catalog {
  readonly records: Records;
  /** The schemas in which names are looked up. The rest of the catalog is about the first. */
  readonly searchPath: readonly string[];
  /** The tables that Sconce made. */
  readonly tables: readonly FoundTable[];
  /** The tables that Sconce made in other schemas. */
  readonly elsewhere: readonly { readonly schema: string; readonly name: string }[];
  /** The name of every table, view and index, ours or not, and its `relkind`. */
  readonly relations: ReadonlyMap<string, string>;
  /** The roles, of those that stand for an API's callers, that this database has. */
  readonly apiRoles: readonly string[];
}

/** Supabase and PostgREST act as these for anyone on the internet. */
export const API_ROLES = "('anon', 'authenticated')";

const IN_SCHEMA = 'relnamespace = (select oid from pg_namespace where nspname = current_schema())';

const ID = "from pg_attribute where attrelid = class.oid and attname = 'id'";
const PRIMARY_KEY = 'from pg_index where indrelid = class.oid and indisprimary';

const ID_TYPE = `(
  select format_type(atttypid, atttypmod) ${ID} and atttypid = any('{bigint,uuid,text}'::regtype[])
    and not exists (select ${PRIMARY_KEY} and (indnatts > 1 or indkey[0] <> attnum))
)`;

/** Sconce's integer ids are identity columns, which have no default. */
const HAS_SERIAL_ID = `exists (select ${ID} and atttypid = 'bigint'::regtype and atthasdef)`;

// The triggers move with a table, and are copied with it. A record alone is trusted only while the
// table looks as Sconce left it, since someone else may have made another under its name.
const IS_OURS = `(${HAS_OUR_MARK} or own.name is not null and ${ID_TYPE} is not null and not ${HAS_SERIAL_ID} and not exists (
  select jsonb_object_keys(own.defaults) except select attname::text from pg_attribute where attrelid = class.oid
))`;

const withRecords = (records: Records): string => `pg_class class
join pg_namespace space on space.oid = relnamespace and relkind = 'r'
left join ${recordedTables(records)} own on own.name = relname and own.schema = nspname`;

// Indexes and constraints that others added do not have our prefix, and so are not seen.
const DETAILS = `
relname as name, ${ID_TYPE} as "idType", own.name is not null as "isRecorded",
exists (select ${PRIMARY_KEY}) as "hasPrimaryKey", exists (select ${ID} and (atthasdef or attidentity <> '')) as "makesIds",
row_security_active(class.oid) as "hidesRows",
array(select tgname ${OUR_TRIGGERS} and tgenabled = 'A' and tgnargs = 0) as triggers,
(select substring(obj_description(oid, 'pg_trigger') from '^[0-9-]{10}T.*Z$') ${OUR_TRIGGERS} and tgname = 'sconce_insert') as "changedAt",
coalesce((
  select jsonb_agg(jsonb_build_object('name', relname, 'isUnique', indisunique, 'columns', array(
    select attname from unnest(indkey) with ordinality key (number, place)
    join pg_attribute on attrelid = indrelid and attnum = number order by place
  )) order by relname)
  from pg_index join pg_class on pg_class.oid = indexrelid
  where indrelid = class.oid and indnatts > 1 and starts_with(relname, 'sconce_')
), '[]') as indexes,
coalesce((
  select jsonb_agg(jsonb_strip_nulls(jsonb_build_object(
    'name', attname,
    'type', format_type(atttypid, atttypmod),
    'optional', not attnotnull,
    'hasDefault', atthasdef,
    'default', own.defaults -> attname::text,
    'oneOf', case when checked.conname is not null then own.choices -> attname::text end,
    'checkName', checked.conname,
    'index', case when indexed.indisunique then 'unique' when not indexed.indisunique then 'plain' end,
    'indexName', indexed.relname,
    'references', link.target,
    'constraintName', link.conname,
    'refersElsewhere', nullif(not pg_table_is_visible(link.confrelid), false)
  )) order by attnum)
  from pg_attribute
  left join lateral (
    select indisunique, relname from pg_index join pg_class on pg_class.oid = indexrelid
    where indrelid = attrelid and indnatts = 1 and indkey[0] = attnum and starts_with(relname, 'sconce_') limit 1
  ) indexed on true
  left join lateral (
    select conname, confrelid, jsonb_build_object('table', relname, 'onDelete',
      case confdeltype when 'c' then 'cascade' when 'n' then 'set null' else 'no action' end) as target
    from pg_constraint join pg_class on pg_class.oid = confrelid
    where conrelid = attrelid and conkey[1] = attnum and starts_with(conname, 'sconce_') limit 1
  ) link on true
  left join lateral (
    select conname from pg_constraint
    where conrelid = attrelid and contype = 'c' and conkey[1] = attnum and starts_with(conname, 'sconce_') limit 1
  ) checked on true
  where attrelid = class.oid and attnum > 0 and not attisdropped and attgenerated = '' and attname <> 'id'
), '[]') as columns`;

/** `adopted` names tables that count as Sconce's, although nothing shows it. */
export async function readCatalog(
  session: Session,
  adopted: readonly string[] = [],
): Promise<Catalog> {
  const select = async <Row>(text: string, parameters?: unknown[]): Promise<Row[]> =>
    (await session.query(`select ${text}`, parameters)).rows as Row[];
  const records = await readRecords(session);
  const [{ searchPath, apiRoles }] = await select<Pick<Catalog, 'searchPath' | 'apiRoles'>>(
    `current_schemas(false) as "searchPath", array(
      select rolname from pg_roles where rolname in ${API_ROLES} and rolname <> current_user order by 1
    ) as "apiRoles"`,
  );
  const relations = await select<{ name: string; kind: string }>(
    `relname as name, relkind as kind from pg_class where ${IN_SCHEMA}`,
  );
  return {
    records,
    searchPath,
    apiRoles,
    relations: new Map(relations.map(({ name, kind }) => [name, kind])),
    tables: await select(
      `${DETAILS} from ${withRecords(records)}
      where nspname = current_schema() and (${IS_OURS} or relname = any($1)) order by relname`,
      [adopted],
    ),
    elsewhere: await select(
      `nspname as schema, relname as name from ${withRecords(records)}
      where nspname is distinct from current_schema() and ${IS_OURS} order by 1, 2`,
    ),
  };
}
