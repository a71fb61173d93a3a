import type { Session } from '../database/driver.js';
import { quoteName, quoteText, type TableSpec } from './table-spec.js';
import { CREATE_ANNOUNCE, HAS_OUR_MARK } from './triggers.js';

/** The version of all that is in the schema `_sconce`. A change needs a new one, and steps from the old. */
export const FORMAT = 2;

/** What a database has of Sconce's records. */
export interface Records {
  /** Undefined if it has none. */
  readonly format: number | undefined;
  /** Whether `_sconce.format` has its row. A copy of the structure alone has none. */
  readonly isLabelled: boolean;
  readonly hasSchema: boolean;
  readonly hasFunction: boolean;
  /** Why this role can neither use nor make them. */
  readonly obstacle: string | undefined;
}

// Not `sconce`: for a role of that name, it would come first in the search path.
const CREATE_TABLES = [
  'create table _sconce.format (version integer not null)',
  'create table _sconce.tables (name text, defaults jsonb not null, ' +
    "schema text default current_schema(), choices jsonb not null default '{}', primary key (schema, name))",
  'create table _sconce.receipts (id bytea primary key, answer bytea, made timestamptz not null default now())',
  'create index on _sconce.receipts (made)',
];

/**
 * Format 1 did not record a table's schema, but the triggers show it. If several schemas have the
 * table, the record may be that of any, so none gets it.
 */
const SCHEMA_IN_FORMAT_1 = `(
  select case count(*) when 0 then current_schema()::text when 1 then min(nspname::text) end
  from pg_class class join pg_namespace space on space.oid = relnamespace
  where relname = tables.name and ${HAS_OUR_MARK})`;

// Processes of format 1 may still be running. They use the receipts and the announcements of the
// kinds of column that they know, and those stay as they are.
const FROM_FORMAT_1 = [
  "alter table _sconce.tables add column schema text default current_schema(), add column choices jsonb not null default '{}'",
  `update _sconce.tables set schema = ${SCHEMA_IN_FORMAT_1}`,
  'delete from _sconce.tables where schema is null',
  'alter table _sconce.tables drop constraint tables_pkey, add primary key (schema, name)',
  `update _sconce.format set version = ${FORMAT}`,
];

/** The statements after which the records are whole, and of today's format. */
export function updateRecords({ format, isLabelled, hasSchema, hasFunction }: Records): string[] {
  return [
    ...(hasSchema ? [] : ['create schema _sconce']),
    ...(format === undefined ? CREATE_TABLES : format === 1 ? FROM_FORMAT_1 : []),
    ...(isLabelled ? [] : [`insert into _sconce.format values (${FORMAT})`]),
    ...(hasFunction && format === FORMAT ? [] : [CREATE_ANNOUNCE]),
  ];
}

/** The rows of `_sconce.tables` as today's format has them, whatever the database's format is. */
export function recordedTables({ format }: Records): string {
  if (format === FORMAT) {
    return '_sconce.tables';
  }
  return format === undefined
    ? '(select null::text as name, null::text as schema, null::jsonb as defaults, null::jsonb as choices)'
    : `(select name, ${SCHEMA_IN_FORMAT_1} as schema, defaults, '{}'::jsonb as choices from _sconce.tables)`;
}

/** PostgreSQL rewrites the SQL of a default or a check, so a model is compared with this record instead. */
export function recordTable({ name, columns }: TableSpec): string {
  const byColumn = (key: 'default' | 'oneOf'): string =>
    quoteText(
      JSON.stringify(Object.fromEntries(columns.map((one) => [one.name, one[key] ?? null]))),
    );
  return (
    `insert into _sconce.tables (name, defaults, choices) values (${quoteText(name)}, ${byColumn('default')}, ${byColumn('oneOf')}) ` +
    'on conflict (schema, name) do update set defaults = excluded.defaults, choices = excluded.choices'
  );
}

export function forgetTable(name: string): string {
  return `delete from _sconce.tables where schema = current_schema() and name = ${quoteText(name)}`;
}

const STATE = `
select current_setting('server_version_num')::integer / 10000 as major, current_user as role,
  space.oid is not null as "hasSchema",
  has_schema_privilege(space.oid, 'usage') as "mayUse",
  coalesce(has_schema_privilege(space.oid, 'create'), has_database_privilege(current_database(), 'create')) as "mayCreate",
  (select has_table_privilege(oid, 'select') from pg_class where relnamespace = space.oid and relname = 'format') as "mayRead",
  exists (select from pg_proc where pronamespace = space.oid and proname = 'announce') as "hasFunction",
  exists (
    select from pg_attribute join pg_class class on class.oid = attrelid
    where relnamespace = space.oid and relname = 'tables' and attname = 'schema'
  ) as "recordsSchemas"
from (select) one left join pg_namespace space on nspname = '_sconce'`;

function obstacleIn(state: Record<string, unknown>): string | undefined {
  const { hasSchema, mayUse, mayCreate, mayRead } = state;
  const role = quoteName(state.role as string);
  if (hasSchema && (!mayUse || !(mayRead ?? mayCreate))) {
    return (
      `The role ${role} may not use the schema _sconce, which holds Sconce's records. Have its owner run ` +
      `\`grant all on schema _sconce to ${role}; grant all on all tables in schema _sconce to ${role}\`.`
    );
  }
  return hasSchema || mayCreate
    ? undefined
    : `The role ${role} may not make the schema _sconce, which holds Sconce's records. ` +
        `Have an administrator run \`create schema _sconce authorization ${role}\`.`;
}

/** It throws if this Sconce cannot work with the database. */
export async function readRecords(session: Session): Promise<Records> {
  const [state] = (await session.query(STATE)).rows;
  if ((state.major as number) < 15) {
    throw new Error(`Sconce needs PostgreSQL 15 or later. This is ${state.major}.`);
  }
  const obstacle = obstacleIn(state);
  const isReadable = obstacle === undefined && state.mayRead === true;
  const [label] = isReadable
    ? (await session.query('select version from _sconce.format')).rows
    : [];
  const format = isReadable
    ? ((label?.version as number) ?? (state.recordsSchemas ? FORMAT : 1))
    : undefined;
  if (format !== undefined && format !== 1 && format !== FORMAT) {
    throw new Error(
      `The database has Sconce's format ${format}, and this Sconce knows only up to format ${FORMAT}. ` +
        'Nothing was changed. Use the newer Sconce that wrote it.',
    );
  }
  return {
    format,
    isLabelled: label !== undefined,
    hasSchema: state.hasSchema as boolean,
    hasFunction: state.hasFunction as boolean,
    obstacle,
  };
}
