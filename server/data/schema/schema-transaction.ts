import type { Driver, Session } from '../database/driver.js';
import { beginning } from '../database/settings.js';
import { quoteName, quoteText } from './table-spec.js';

/** The advisory lock of all who change the schema: "sconce" in ASCII. */
const LOCK = 0x73636f6e6365;

/** A server's time limit is meant for an app's calls. An index or an export takes as long as it takes. */
const NO_TIME_LIMIT = 'set local statement_timeout = 0';

/** Runs `work` in a transaction of this mode. `first` is SQL that runs before any snapshot is taken. */
export async function inTransaction<Value>(
  driver: Driver,
  { mode, first }: { mode: string; first: string },
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  const session = await driver.connect();
  let value: Value;
  try {
    await session.script(`${beginning(driver, session, mode)}; ${NO_TIME_LIMIT}; ${first}`);
    value = await work(session);
    await session.query('commit');
  } catch (error) {
    session.destroy();
    throw error;
  }
  session.release();
  return value;
}

async function enterSchema(session: Session, schema: string): Promise<void> {
  await session.script(
    `select set_config('search_path', concat_ws(', ', ${quoteText(quoteName(schema))}, nullif(current_setting('search_path'), '')), true)`,
  );
  const { rows } = await session.query('select current_schema() as schema');
  if (rows[0].schema !== schema) {
    throw new Error(
      `DATABASE_URL names the schema ${schema}, which does not exist, or which this role may not use. Nothing was changed.\n` +
        `Correct \`?schema=\`, or run \`create schema ${quoteName(schema)}\`.`,
    );
  }
}

/** Runs `work` in a transaction, while no other process changes the schema. */
export function underLock<Value>(
  driver: Driver,
  work: (session: Session) => Promise<Value>,
  access?: 'read only',
): Promise<Value> {
  const mode = `isolation level read committed${access ? `, ${access}` : ''}`;
  const first = `select pg_advisory_xact_lock(${LOCK}); set local lock_timeout = '30s'`;
  return inTransaction(driver, { mode, first }, async (session) => {
    if (driver.namedSchema !== undefined) {
      await enterSchema(session, driver.namedSchema);
    }
    return work(session);
  });
}
