// Rows that are loaded with their ids leave a table's sequence behind.
import type { Driver, StatementError } from '../database/driver.js';
import { inTransaction } from './schema-transaction.js';
import { quoteName, quoteText } from './table-spec.js';

/** For how long after a sequence was moved a clash is put down to it, in ms. */
const RECENT = 5000;

const lastMoves = new Map<string, number>();

// `nextval` keeps a sequence that was restarted at a higher number from going back.
const advancing = (table: string): string => `
select ${quoteText(table)} as name, setval(sequence, greatest(highest, nextval(sequence) - 1))
from (select max(id) as highest from ${quoteName(table)}) stored,
  cast(pg_get_serial_sequence(${quoteText(quoteName(table))}, 'id') as regclass) sequence
where highest > coalesce(pg_sequence_last_value(sequence), 0)`;

/** Moves each table's sequence past its ids. If it may not, a later clash says what to run. */
export async function advanceIds(driver: Driver, tables: readonly string[]): Promise<void> {
  if (tables.length === 0) {
    return;
  }
  const options = {
    mode: 'isolation level read committed',
    first: "set local lock_timeout = '1s'",
  };
  await inTransaction(driver, options, async (session) => {
    const { rows } = await session.query(tables.map(advancing).join(' union all '));
    rows.forEach(({ name }) => lastMoves.set(name as string, performance.now()));
  }).catch(() => {});
}

/** Whether a statement failed because a sequence was behind, which has now been put right. */
export async function healIdClash(driver: Driver, error: StatementError): Promise<boolean> {
  const { code, table = '', constraint = '' } = error;
  if (code !== '23505' || !/_pkey\d*$/.test(constraint) || !driver.layout?.counted.has(table)) {
    return false;
  }
  await advanceIds(driver, [table]);
  return performance.now() - (lastMoves.get(table) ?? -Infinity) < RECENT;
}
