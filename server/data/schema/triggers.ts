import { CHANNEL } from '../database/driver.js';
import { KEY_BYTES, KEYED_BYTES, MAX_KEYED_ROWS } from '../watches/changes.js';
import { quoteName } from './table-spec.js';

/** A notification holds less than 8,000 bytes. */
const PAYLOAD = 7800;

/** The keys of each row of a transition table, a line a row. `keyOf` must give the same. */
const linesOf = (rows: string): string => `array(
        select (
          select string_agg(encode(substr(sha256(substr(
            convert_to(field.key || coalesce('=' || case jsonb_typeof(field.value)
              when 'number' then trim_scale(field.value::numeric)::text else field.value #>> '{}'
            end, ''), 'UTF8'), 1, ${KEYED_BYTES}
          )), 1, ${KEY_BYTES}), 'base64'), ' ')
          from jsonb_each(to_jsonb(changed.*)) field
        ) from ${rows} changed limit ${MAX_KEYED_ROWS + 1})`;

// It runs in other programs' sessions, so it must not depend on their settings, or fail their writes.
// A row that JSON cannot hold, or that has too many columns, counts as a change to every row.
export const CREATE_ANNOUNCE = `create or replace function _sconce.announce() returns trigger
language plpgsql set search_path = pg_catalog set bytea_output = hex as $$
declare
  lines text[];
  line text;
  payload text := tg_table_name;
begin
  begin
    if tg_op in ('INSERT', 'UPDATE') then
      lines := ${linesOf('new_rows')};
    end if;
    if tg_op in ('UPDATE', 'DELETE') then
      lines := lines || ${linesOf('old_rows')};
    end if;
  exception when data_exception or program_limit_exceeded then
    lines := null;
  end;
  if cardinality(lines) = 0 then
    return null;
  elsif cardinality(lines) <= ${MAX_KEYED_ROWS} and length(lines[1]) < ${PAYLOAD} then
    foreach line in array lines loop
      if length(payload) + length(line) > ${PAYLOAD + 100} then
        perform pg_notify('${CHANNEL}', payload);
        payload := tg_table_name;
      end if;
      payload := payload || chr(10) || line;
    end loop;
  end if;
  perform pg_notify('${CHANNEL}', payload);
  return null;
end $$`;

/** A trigger with transition tables can have only one event. */
const TRIGGERS = {
  sconce_insert: ['insert', ' referencing new table as new_rows'],
  sconce_update: ['update', ' referencing old table as old_rows new table as new_rows'],
  sconce_delete: ['delete', ' referencing old table as old_rows'],
  sconce_truncate: ['truncate', ''],
};

/** Follows `select …`, where `class` is a row of `pg_class`. */
export const OUR_TRIGGERS = `from pg_trigger where tgrelid = class.oid and tgname in ('${Object.keys(TRIGGERS).join("', '")}')`;

/** Whether Sconce made `class`. On a table that it did not make, its triggers have an argument. */
export const HAS_OUR_MARK = `exists (select ${OUR_TRIGGERS} and tgnargs = 0)`;

/** Whether every write to `class` would fire a statement trigger on it. */
export const CAN_ANNOUNCE = `(relkind = 'r' and not relhassubclass
  and not exists (select from pg_inherits where inhrelid = class.oid)
  and not exists (select from pg_subscription_rel where srrelid = class.oid))`;

export const IS_ANNOUNCED = `(${CAN_ANNOUNCE}
  and (select count(*) ${OUR_TRIGGERS} and tgenabled in ('A', 'O')) = ${Object.keys(TRIGGERS).length})`;

export function createTriggers(
  table: string,
  present: readonly string[],
  { isOurs, isOwner }: { isOurs: boolean; isOwner: boolean },
): string[] {
  return Object.entries(TRIGGERS)
    .filter(([name]) => !present.includes(name))
    .flatMap(([name, [event, rows]]) => [
      `create or replace trigger ${name} after ${event} on ${quoteName(table)}${rows} ` +
        `execute function _sconce.announce(${isOurs ? '' : "'existing'"})`,
      // Also for a session that has turned triggers off, as restores do. Only an owner may ask for that.
      ...(isOwner ? [`alter table ${quoteName(table)} enable always trigger ${name}`] : []),
    ]);
}
