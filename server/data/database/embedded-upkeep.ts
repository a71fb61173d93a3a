// PGlite runs none of PostgreSQL's background processes, so nothing else vacuums, analyzes or
// checkpoints it. What is due goes by how much WAL has been written, which also holds across
// processes: PostgreSQL's own counts of dead rows start from zero in each.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RECEIPT_LIFE } from './driver.js';

const MB = 2 ** 20;
/** How much WAL makes a checkpoint due. A vacuum waits for a tenth of the data, between the two. */
const LEAST_WRITTEN = 8 * MB;
const MOST_WRITTEN = 64 * MB;
/** Free space in a table that is not worth a rewrite. */
const SLACK = 2 * MB;
/** A table with more data takes too long to rewrite between calls, and waits for the next start. */
const QUICK_REWRITE = 16 * MB;
/** The tables with lower ids are PostgreSQL's own. */
const FIRST_USER_ID = 16_384;

type Query = (text: string) => Promise<Record<string, unknown>[]>;

const POSITION = "(pg_current_wal_insert_lsn() - '0/0')::bigint";

const TABLES = `
select oid, oid::regclass::text as name, size > ${SLACK} as "isLarge",
  size <= ${SLACK} and oid < ${FIRST_USER_ID} as "isMinor"
from pg_class, pg_total_relation_size(oid) size where relkind in ('r', 'm')`;

async function positionOf(query: Query): Promise<number> {
  return (await query(`select ${POSITION} as position`))[0].position as number;
}

async function checkpointIfDue(query: Query): Promise<void> {
  const [{ isDue }] = await query(
    `select pg_current_wal_insert_lsn() - redo_lsn > ${LEAST_WRITTEN} as "isDue" from pg_control_checkpoint()`,
  );
  if (isDue) {
    await query('checkpoint');
  }
}

/** Sizes in bytes. `live` is an estimate, from the statistics. A chunk of TOAST has at most 2 kB. */
const measuring = (id: unknown): string => `
select pg_table_size(class.oid) as size,
  btrees.count as indexes, btrees.size as "indexSize",
  (greatest(class.reltuples, 0) * (32 + coalesce(
    (select sum(stawidth * (1 - stanullfrac)) from pg_statistic where starelid = class.oid and not stainherit), 500
  )) * 100 / coalesce(substring(class.reloptions::text from 'fillfactor=([0-9]+)')::integer, 100)
  + greatest(toast.reltuples, 0) * 2048)::bigint as live
from pg_class class left join pg_class toast on toast.oid = class.reltoastrelid, lateral (
  select count(*), coalesce(sum(pg_relation_size(indexrelid)), 0)::bigint as size
  from pg_index join pg_class index on index.oid = indexrelid join pg_am on pg_am.oid = index.relam
  where indrelid = class.oid and amname = 'btree'
) btrees
where class.oid = ${id}`;

type Measures = {
  size: number;
  indexSize: number;
  indexes: number;
  live: number;
};

function isMostlyEmpty({ size, indexSize, indexes, live }: Measures): boolean {
  return size > 2 * live + SLACK || indexSize > 4 * live * indexes + SLACK;
}

/** Keeps the embedded database's size in proportion to its data. It only runs ordinary SQL. */
export class Upkeep {
  /** It holds `#vacuumedAt` for the next process. If it is lost, a vacuum comes early. */
  #file: string;
  /** The position in the WAL at the last vacuum. */
  #vacuumedAt = 0;
  #interval = LEAST_WRITTEN;

  constructor(folder: string) {
    this.#file = join(folder, 'last-vacuum');
  }

  /** All that is due when the database opens, since a short-lived process may have no other time. */
  async atStart(query: Query): Promise<void> {
    const [{ position, size }] = (await query(
      `select ${POSITION} as position, pg_database_size(current_database()) as size`,
    )) as { position: number; size: number }[];
    const recorded = this.#recorded();
    this.#setInterval(size);
    if (recorded !== undefined && recorded <= position) {
      this.#vacuumedAt = recorded;
    } else if (size < 2 * LEAST_WRITTEN) {
      this.#record((this.#vacuumedAt = position));
    }
    await this.#dropSpareLogs(query);
    await this.#dropOldReceipts(query);
    const steps = this.steps(query, true);
    while (!(await steps.next()).done);
  }

  /** Does what is due. Wherever it yields, calls may have their turn. */
  async *steps(query: Query, isStarting = false): AsyncGenerator<void> {
    const position = await positionOf(query);
    if (position - this.#vacuumedAt > this.#interval) {
      // Also if it fails, which it would only do again.
      this.#vacuumedAt = position;
      yield* this.#vacuumAll(query, isStarting);
    }
    await checkpointIfDue(query);
  }

  async *#vacuumAll(query: Query, isStarting: boolean): AsyncGenerator<void> {
    await this.#dropOldReceipts(query);
    const tables = await query(TABLES);
    // Most are small catalogs, and for those the statement takes longer than the work.
    const minor = tables.filter(({ isMinor }) => isMinor).map(({ name }) => name);
    await query(`vacuum ${minor.join(', ')}`);
    let isComplete = true;
    for (const { oid } of tables.filter(({ isMinor }) => !isMinor)) {
      await checkpointIfDue(query);
      yield;
      const before = await positionOf(query);
      isComplete = (await this.#vacuum(query, oid, isStarting)) && isComplete;
      // Its own writes must not make the next vacuum due.
      this.#vacuumedAt += (await positionOf(query)) - before;
    }
    this.#record(isComplete ? this.#vacuumedAt : 0);
    const [{ size }] = await query('select pg_database_size(current_database()) as size');
    this.#setInterval(size as number);
  }

  /** False if the table needs a rewrite that must wait. */
  async #vacuum(query: Query, id: unknown, isStarting: boolean): Promise<boolean> {
    const [table] = await query(`${TABLES} and oid = ${id}`);
    if (table === undefined) {
      return true;
    }
    await query(`vacuum ${table.name}`);
    await this.#analyze(query, table.name as string);
    const measures = table.isLarge && (await query(measuring(id)))[0];
    if (!measures || !isMostlyEmpty(measures as Measures)) {
      return true;
    }
    const mayRewrite = isStarting || (measures as Measures).live < QUICK_REWRITE;
    if (mayRewrite) {
      await query(`vacuum full ${table.name}`);
    }
    return mayRewrite;
  }

  /** With a tenth of the usual sample, so that calls need not wait long. */
  async #analyze(query: Query, table: string): Promise<void> {
    await query('begin');
    try {
      await query('set local default_statistics_target = 10');
      await query(`analyze ${table}`);
    } finally {
      await query('commit');
    }
  }

  /** Mutations drop them too, but only while more mutations come. */
  async #dropOldReceipts(query: Query): Promise<void> {
    const [{ found }] = await query("select to_regclass('_sconce.receipts') is not null as found");
    if (found) {
      await query(`delete from _sconce.receipts where made < now() - interval '${RECEIPT_LIFE}'`);
    }
  }

  /** A folder that had no upkeep holds files for future WAL. They go only once they have been used. */
  async #dropSpareLogs(query: Query): Promise<void> {
    const [{ spare }] = (await query(
      "select count(*) as spare from pg_ls_waldir() where name ~ '^[0-9A-F]{24}$' and name > pg_walfile_name(pg_current_wal_insert_lsn())",
    )) as { spare: number }[];
    for (let left = spare > 1 ? spare : 0; left > 0; left--) {
      await query('select pg_switch_wal()');
      await query('checkpoint');
    }
  }

  #setInterval(size: number): void {
    this.#interval = Math.min(Math.max(size / 10, LEAST_WRITTEN), MOST_WRITTEN);
  }

  #recorded(): number | undefined {
    try {
      return Number(readFileSync(this.#file, 'utf8'));
    } catch {
      return undefined;
    }
  }

  #record(position: number): void {
    writeFileSync(this.#file, `${position}\n`);
  }
}
