// A server, a database, a role, a URL or another client of a pooler can each change PostgreSQL's
// settings. So those that Sconce relies on are set for as long as it has the connection to itself:
// once on a direct connection, and otherwise anew in each transaction.
import { quoteName } from '../schema/table-spec.js';
import type { Driver, Result, Session, StatementError } from './driver.js';

/** What decides how values are written, read and compared. Each has PostgreSQL's own default, or UTC. */
const PINS = {
  client_encoding: 'UTF8',
  datestyle: "'ISO, MDY'",
  intervalstyle: 'postgres',
  timezone: 'UTC',
  timezone_abbreviations: "'Default'",
  extra_float_digits: '1',
  bytea_output: 'hex',
  xmlbinary: 'base64',
  xmloption: 'content',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  transform_null_equals: 'off',
  quote_all_identifiers: 'off',
  gin_fuzzy_search_limit: '0',
  row_security: 'on',
  exit_on_error: 'off',
};

function pinsOf({ layout }: Driver): [name: string, value: string][] {
  const path = layout?.searchPath.map(quoteName).join(', ');
  return Object.entries(path ? { ...PINS, search_path: path } : PINS);
}

export function pinning(driver: Driver, scope: 'local' | 'session'): string {
  return pinsOf(driver)
    .map(([name, value]) => `set ${scope} ${name} = ${value}`)
    .join('; ');
}

/** What a transaction must set, unless its connection has the settings already. */
function localPins(driver: Driver, { isPinned }: Session): string[] {
  return isPinned ? [] : [pinning(driver, 'local')];
}

/**
 * What only writes depend on, with the one value that breaks a promise and its remedy. These are
 * not simply pinned: the first has stronger values than `on`, and few roles may set the second.
 */
const HARMFUL = [
  ['synchronous_commit', 'off', 'on'],
  ['session_replication_role', 'replica', 'origin'],
];

/** Settings by name, as the `show` statements of a script gave them. */
export type Shown = Record<string, string | undefined>;

/** The driver needs these to tell why a write was refused. */
const SHOW_READ_ONLY = 'show transaction_read_only; show in_hot_standby';

/** What the driver must run after a script that has shown these settings. It is usually empty. */
export function remediesFor(shown: Shown): string {
  return HARMFUL.filter(([name, harmful]) => shown[name] === harmful)
    .map(([name, , remedy]) => `set local ${name} = ${remedy}`)
    .join('; ');
}

/** The same remedies without a wait for the answer, but at the price of a snapshot. */
function remedying(scope: 'local' | 'session'): string {
  const calls = HARMFUL.map(
    ([name, harmful, remedy]) =>
      `case when current_setting('${name}') = '${harmful}' then set_config('${name}', '${remedy}', ${scope === 'local'}) end`,
  );
  return `select ${calls.join(', ')}`;
}

/** A read-only default is left as it is, since it is how an operator stops all writes. */
const BEGIN = 'begin isolation level read committed, not deferrable';

/**
 * The statements that begin a transaction, and set what Sconce relies on for as long as it lasts.
 * None of them takes a snapshot, so a caller can lock tables before the first one is taken. Unless
 * `mode` is read only, await them before the first write.
 *
 * @param timeLimit In ms. It takes the place of the server's time-outs.
 */
export function beginning(
  driver: Driver,
  session: Session,
  mode: string,
  timeLimit?: number,
): string {
  const limit = Math.ceil(timeLimit ?? 0);
  return [
    `${BEGIN} ${mode}`,
    ...localPins(driver, session),
    'set local lock_timeout = 0',
    // Later than the process's own timer. It frees the locks of a process that hangs.
    `set local idle_in_transaction_session_timeout = ${Math.min(2 * limit, 2 ** 31 - 1)}`,
    ...(limit > 0 ? [`set local statement_timeout = ${limit}`] : []),
    ...(/\bread only\b/i.test(mode)
      ? []
      : [...HARMFUL.map(([name]) => `show ${name}`), SHOW_READ_ONLY]),
  ].join('; ');
}

/** A session on a server, which a pooler may stand in front of. */
export interface ServerSession extends Session {
  /** Whether its statements go to a connection that nobody else gets. */
  readonly isDirect: boolean;
}

const isDirect = (session: Session | ServerSession): boolean =>
  !('isDirect' in session) || session.isDirect;

/** A statement cannot run in a transaction, or has tried to end it. */
const NEEDS_NO_TRANSACTION = ['25001', '2D000'];
const MAY_COMMIT = /^\s*(call|do)\b/i;

/** All of it is sent at once, so it takes one round trip, as the statement alone would. */
async function runWrapped(driver: Driver, session: Session, run: Run): Promise<Result> {
  const outcomes = await Promise.allSettled([
    session.script(
      [BEGIN, ...localPins(driver, session), remedying('local'), SHOW_READ_ONLY].join('; '),
    ),
    run(),
    session.query('commit'),
  ]);
  for (const outcome of outcomes) {
    if (outcome.status === 'rejected') {
      throw outcome.reason;
    }
  }
  return (outcomes[1] as PromiseFulfilledResult<Result>).value;
}

async function runUnwrapped(driver: Driver, session: Session, run: Run): Promise<Result> {
  await session.script(
    [pinning(driver, 'session'), remedying('session'), SHOW_READ_ONLY].join('; '),
  );
  try {
    return await run();
  } finally {
    const names = [...pinsOf(driver), ...HARMFUL].map(([name]) => name);
    // It fails only if the connection is lost, and the settings with it.
    await session
      .query(
        "select set_config(name, null, false) from pg_settings where lower(name) = any($1) and source = 'session'",
        [names],
      )
      .catch(() => {});
  }
}

/** Behind a pooler, nothing can be set for a statement outside a transaction. */
async function requireSamePath({ layout }: Driver, session: Session): Promise<void> {
  const { rows } = await session.query(
    'select current_schemas(false)::text[] = array(' +
      "select name from unnest($1::text[]) name where has_schema_privilege(to_regnamespace(quote_ident(name)), 'usage')" +
      ') as "isSame"',
    [layout?.searchPath ?? []],
  );
  if (layout !== undefined && !rows[0].isSame) {
    const path = layout.searchPath.map(quoteName).join(', ');
    throw new Error(
      `This statement cannot run in a transaction, so behind a pooler it would not look for its tables in ${path}. ` +
        `Run it with PostgreSQL's own URL as DATABASE_URL, or run \`alter role … set search_path = ${path}\`.`,
    );
  }
}

type Run = () => Promise<Result>;

/** Runs a statement that is not a part of any call. */
export async function runAlone(
  driver: Driver,
  text: string,
  parameters: readonly unknown[],
): Promise<Result> {
  const session = await driver.connect();
  const run: Run = () => session.query(text, parameters);
  try {
    // A rollback does not undo all that a procedure can do, so it is best not to try it twice.
    if (!(MAY_COMMIT.test(text) && isDirect(session))) {
      try {
        return await runWrapped(driver, session, run);
      } catch (error) {
        if (!NEEDS_NO_TRANSACTION.includes((error as StatementError).code!)) {
          throw error;
        }
      }
    }
    if (isDirect(session)) {
      return await runUnwrapped(driver, session, run);
    }
    await requireSamePath(driver, session);
    return await run();
  } finally {
    session.release();
  }
}
