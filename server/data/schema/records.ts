import { CHANNEL, type Session } from '../database/driver.js';
import { KEY_BYTES, KEYED_BYTES, MAX_KEYED_ROWS } from '../watches/changes.js';
import { quoteName } from './table-spec.js';

/** The version of all that is made here. A change needs a new one, and steps from the old. */
const FORMAT = 1;

/** The keys of each row of a transition table, a line a row. `keyOf` must give the same. */
const linesOf = (rows: string): string => `array(
      select (
        select string_agg(encode(substr(sha256(substr(
          convert_to(field.key || coalesce('=' || field.value, ''), 'UTF8'), 1, ${KEYED_BYTES}
        )), 1, ${KEY_BYTES}), 'base64'), ' ')
        from jsonb_each_text(to_jsonb(changed.*)) field
      ) from ${rows} changed limit ${MAX_KEYED_ROWS + 1})`;

// Not `sconce`: for a role of that name, it would come first in the search path.
export const CREATE_RECORDS = [
  'create schema if not exists _sconce',
  'create table _sconce.format (version integer not null)',
  `insert into _sconce.format values (${FORMAT})`,
  'create table _sconce.tables (name text primary key, defaults jsonb not null)',
  'create table _sconce.receipts (id bytea primary key, answer bytea, made timestamptz not null default now())',
  'create index on _sconce.receipts (made)',
  `create function _sconce.announce() returns trigger language plpgsql as $$
declare
  lines text[];
  line text;
  payload text := tg_table_name;
begin
  if tg_op in ('INSERT', 'UPDATE') then
    lines := ${linesOf('new_rows')};
  end if;
  if tg_op in ('UPDATE', 'DELETE') then
    lines := lines || ${linesOf('old_rows')};
  end if;
  if cardinality(lines) = 0 then
    return null;
  elsif cardinality(lines) <= ${MAX_KEYED_ROWS} then
    foreach line in array lines loop
      if length(payload) + length(line) > 7900 then
        perform pg_notify('${CHANNEL}', payload);
        payload := tg_table_name;
      end if;
      payload := payload || chr(10) || line;
    end loop;
  end if;
  perform pg_notify('${CHANNEL}', payload);
  return null;
end $$`,
];

/** A trigger with transition tables can have only one event. */
const TRIGGERS = {
  sconce_insert: ['insert', ' referencing new table as new_rows'],
  sconce_update: ['update', ' referencing old table as old_rows new table as new_rows'],
  sconce_delete: ['delete', ' referencing old table as old_rows'],
  sconce_truncate: ['truncate', ''],
};

export function createTriggers(table: string, present: readonly string[]): string[] {
  return Object.entries(TRIGGERS)
    .filter(([name]) => !present.includes(name))
    .flatMap(([name, [event, rows]]) => [
      `create or replace trigger ${name} after ${event} on ${quoteName(table)}${rows} execute function _sconce.announce()`,
      // Also for a session that has turned triggers off, as restores do.
      `alter table ${quoteName(table)} enable always trigger ${name}`,
    ]);
}

/** Whether the database has Sconce's records. It throws if this Sconce cannot work with it. */
export async function hasRecords(session: Session): Promise<boolean> {
  const { rows } = await session.query(
    "select current_setting('server_version_num')::integer / 10000 as major, " +
      "exists (select from pg_tables where schemaname = '_sconce' and tablename = 'format') as found",
  );
  if ((rows[0].major as number) < 15) {
    throw new Error(`Sconce needs PostgreSQL 15 or later. This is ${rows[0].major}.`);
  }
  if (!rows[0].found) {
    return false;
  }
  const version = (await session.query('select version from _sconce.format')).rows[0]?.version;
  if (version !== FORMAT) {
    throw new Error(
      `The database has Sconce's format ${version}, and this Sconce knows only format ${FORMAT}. ` +
        'Nothing was changed. Use the newer Sconce that wrote it.',
    );
  }
  return true;
}
