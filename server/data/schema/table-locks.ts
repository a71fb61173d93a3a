// While a change waits for a table, all the table's other users wait behind it. And while it holds
// one table and waits for another, it may be in a deadlock. So it waits briefly, lets go, and tries again.
import { setTimeout } from 'node:timers/promises';
import type { Session, StatementError } from '../database/driver.js';
import { quoteName } from './table-spec.js';

/** A lock that was not granted in time, and a deadlock. */
const CONTENTION = ['55P03', '40P01'];
/** The range of one wait, in ms. It grows, for a table whose transactions are long. */
const [SHORTEST_WAIT, LONGEST_WAIT] = [100, 2000];
/** From this attempt on, every other one holds back the pages' mutations first. */
const GATED_FROM = 4;

/** The tables stayed in use for all the time that a change had. */
export class Busy extends Error {}

export interface Locks {
  /** Nobody else may use these. */
  readonly altered: Iterable<string>;
  /** Nobody else may write to these. */
  readonly referred?: Iterable<string>;
}

const BLOCKERS = `
select string_agg(distinct format('process %s (%s)', pid, concat_ws(', ', nullif(application_name, ''), state,
  'for ' || date_trunc('second', clock_timestamp() - xact_start))), ', ') as text
from (
  select distinct pid, application_name, state, xact_start from pg_locks left join pg_stat_activity using (pid)
  where relation = to_regclass($1) and granted and pid <> pg_backend_pid() order by xact_start limit 3
) oldest`;

function isContention(error: unknown): boolean {
  const { code, cause } = error as StatementError;
  return CONTENTION.includes(code!) || (cause instanceof Error && isContention(cause));
}

class Attempts {
  #session: Session;
  #begun = performance.now();
  #count = 0;
  /** The table that was last waited for in vain. The next attempt begins with it. */
  #busiest: string | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  get #elapsed(): number {
    return performance.now() - this.#begun;
  }

  get #wait(): number {
    return Math.min(LONGEST_WAIT, Math.max(SHORTEST_WAIT, this.#elapsed / 8));
  }

  readonly lock = async ({ altered, referred = [] }: Locks): Promise<void> => {
    const session = this.#session;
    const modes = new Map<string, string>([
      ...[...referred].map((name) => [quoteName(name), 'share row exclusive'] as const),
      ...[...altered].map((name) => [quoteName(name), 'access exclusive'] as const),
    ]);
    const names = [...modes.keys()].sort(
      (one, other) => Number(other === this.#busiest) - Number(one === this.#busiest),
    );
    // Lets go of what was read so far.
    await session.query('rollback to savepoint attempt');
    const { rows } = await session.query(
      "select setting::integer as time, to_regclass('_sconce.receipts') is not null as has_gate from pg_settings where name = 'deadlock_timeout'",
    );
    const deadlockTime = rows[0].time as number;
    // This mode holds up no reader or writer, and waiting that long for it cancels an autovacuum.
    for (const name of names) {
      await this.#take(name, 'share update exclusive', 2 * deadlockTime);
    }
    if (
      rows[0].has_gate &&
      names.length > 1 &&
      this.#count >= GATED_FROM &&
      this.#count % 2 === 0
    ) {
      // A page's mutation writes its receipt first, so it waits here before it holds any table.
      await session.script(
        `set local lock_timeout = ${Math.ceil(this.#wait)}; lock table _sconce.receipts in share mode`,
      );
    }
    // Whoever waits for us looks for a deadlock after `deadlockTime`. By then we must have given way.
    const deadline = performance.now() + deadlockTime / 2;
    const left = (): number => Math.max(1, Math.min(this.#wait, deadline - performance.now()));
    for (const name of names) {
      await this.#take(name, modes.get(name)!, name === names[0] ? this.#wait : left());
    }
    // For the locks that statements take by themselves.
    await session.script(
      `set local lock_timeout = ${Math.ceil(names.length > 0 ? left() : this.#wait)}`,
    );
  };

  /** Pauses before the next attempt, or throws if `timeLimit` is used up. */
  async giveWay(timeLimit: number, cause: unknown): Promise<void> {
    await this.#session.query('rollback to savepoint attempt');
    this.#count++;
    if (this.#elapsed < timeLimit) {
      return setTimeout(this.#wait * (0.5 + Math.random()));
    }
    const table = this.#busiest;
    const holders = table && (await this.#session.query(BLOCKERS, [table])).rows[0].text;
    throw new Busy(
      `${table ? `The table ${table}` : 'A table'} stayed in use${holders ? ` by ${holders}` : ''}, so it could not be locked for its change. ` +
        'End the long transaction, or try again at a quieter time.',
      { cause },
    );
  }

  async #take(name: string, mode: string, wait: number): Promise<void> {
    await this.#session
      .script(`set local lock_timeout = ${Math.ceil(wait)}; lock table ${name} in ${mode} mode`)
      .catch((error: unknown) => {
        this.#busiest = name;
        throw error;
      });
  }
}

/**
 * Runs `work` in the open transaction, and runs it again if it cannot get a lock, for `timeLimit` ms.
 * `work` must not write before it calls `lock`.
 */
export async function retryingLocks<Value>(
  session: Session,
  timeLimit: number,
  work: (lock: (locks: Locks) => Promise<void>) => Promise<Value>,
): Promise<Value> {
  const attempts = new Attempts(session);
  await session.query('savepoint attempt');
  for (;;) {
    try {
      const value = await work(attempts.lock);
      await session.script("release savepoint attempt; set local lock_timeout = '30s'");
      return value;
    } catch (error) {
      if (!isContention(error)) {
        throw error;
      }
      await attempts.giveWay(timeLimit, error);
    }
  }
}
