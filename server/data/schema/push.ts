import type { Driver, Session } from '../database/driver.js';
import { makePlan, type Plan } from './plan.js';
import { quoteName, type TableSpec } from './table-spec.js';

/** The advisory lock of all who change the schema: "sconce" in ASCII. */
const LOCK = 0x73636f6e6365;

/** Runs `work` in the transaction that the statements of `begin` open. */
export async function inTransaction<Value>(
  driver: Driver,
  begin: string,
  work: (session: Session) => Promise<Value>,
): Promise<Value> {
  const session = await driver.connect();
  let value: Value;
  try {
    await session.script(begin);
    value = await work(session);
    await session.query('commit');
  } catch (error) {
    session.destroy();
    throw error;
  }
  session.release();
  return value;
}

/** Runs `work` in a transaction, while no other process changes the schema. */
export function underLock<Value>(
  driver: Driver,
  work: (session: Session) => Promise<Value>,
  mode: 'read write' | 'read only' = 'read write',
): Promise<Value> {
  // The time limit is there since, while a change waits for a table, all its other users wait behind it.
  const begin = `begin isolation level read committed, ${mode}; select pg_advisory_xact_lock(${LOCK}); set local lock_timeout = '30s'`;
  return inTransaction(driver, begin, work);
}

export function requireSafe({ refusals }: Plan): void {
  if (refusals.length > 0) {
    throw new Error(`${refusals.join('\n\n')}\n\nNothing was changed.`);
  }
}

/** Applies all of a plan, or refuses all of it. */
export async function applyTables(
  session: Session,
  tables: readonly TableSpec[],
  drops: readonly string[] = [],
): Promise<Plan> {
  let plan = await makePlan(session, tables, drops);
  requireSafe(plan);
  if (plan.altered.size > 0) {
    // What made it safe must still hold when it is applied.
    await session.query(`lock table ${[...plan.altered].map(quoteName).join(', ')}`);
    plan = await makePlan(session, tables, drops);
    requireSafe(plan);
  }
  for (const statement of plan.statements) {
    await session.query(statement).catch((cause: Error) => {
      throw new Error(
        `The database refused \`${statement}\`: ${cause.message}\nNothing was changed.`,
        { cause },
      );
    });
  }
  return plan;
}

export function pushSchema(
  driver: Driver,
  tables: readonly TableSpec[],
  drops?: readonly string[],
): Promise<Plan> {
  return underLock(driver, (session) => applyTables(session, tables, drops));
}
