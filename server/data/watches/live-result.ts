import { AsyncLocalStorage } from 'node:async_hooks';
import { backoff } from '../../../core/live/backoff.js';
import { CallError } from '../../../core/async/call-error.js';
import { Allowance } from '../calls/rate.js';
import { type Service, toCallError } from '../calls/service.js';
import { Unavailable } from '../database/driver.js';
import { Transaction } from '../database/transaction.js';
import { Turns } from '../database/turns.js';
import { type ChangeFeed, type Mark, POLL_EVERY } from './change-feed.js';
import { affects, type Read } from './changes.js';
import type { Reader } from './reader-index.js';

/** A transaction holds a lock on each table that it has read, also through a view, a function or a policy. */
const TABLES_READ = `
select relname as name, exists (
  select from pg_trigger where tgrelid = class.oid and tgname = 'sconce_insert'
) as "isAnnounced"
from pg_locks join pg_class class on class.oid = relation
where pid = pg_backend_pid() and relkind in ('r', 'p', 'm', 'f') and relnamespace <> 'pg_catalog'::regnamespace`;

/** Timers and sockets carry the context that made them, which may be another user's call. */
const outsideAnyCall = AsyncLocalStorage.snapshot();

/** Leaves most of the pool to calls, however many watches must run. */
const turns = new Turns(4);

/** After a few runs in quick succession, there are this many a second. */
const RUNS_PER_SECOND = 50;
const RUNS_AT_ONCE = 5;

export type Outcome<Value> = { value: Value } | { error: unknown };

/** A refusal stands until what it read changes. Any other failure may pass by itself. */
function mayPass(outcome: Outcome<unknown>): boolean {
  return (
    'error' in outcome &&
    (!(outcome.error instanceof CallError) || outcome.error.code === 'timeout')
  );
}

/** Runs some reading again whenever what it read has changed. */
export class LiveResult<Value> implements Reader {
  reads: readonly Read[] = [];
  /** Whether its last run used the database. */
  usesDatabase = false;
  /** Whether it reads a table whose changes are not announced. */
  isPolled = false;
  /** When its last run began. */
  startedAt = -Infinity;
  /** Whether its last run found no database, so that its last outcome may be out of date. */
  isStalled = false;
  #service: Service;
  #feed: ChangeFeed;
  #work: () => Promise<Value>;
  #onOutcome: (outcome: Outcome<Value>) => void;
  #isDirty = true;
  #isStopped = false;
  #running: Promise<void> | undefined;
  #cancelRun: (() => void) | undefined;
  #failures = 0;
  #allowance = new Allowance(RUNS_PER_SECOND, RUNS_AT_ONCE);

  constructor(
    service: Service,
    feed: ChangeFeed,
    work: () => Promise<Value>,
    onOutcome: (outcome: Outcome<Value>) => void,
  ) {
    this.#service = service;
    this.#feed = feed;
    this.#work = work;
    this.#onOutcome = onOutcome;
    feed.readers.add(this);
  }

  invalidate(): void {
    if (!this.#isDirty) {
      this.#isDirty = true;
      if (this.#running === undefined) {
        this.#schedule(this.#allowance.wait);
      }
    }
  }

  /** Resolves when its outcome holds every change that has been heard so far, or it has stalled. */
  async current(): Promise<void> {
    const running = this.#running;
    await running;
    if (this.#isDirty || this.#running !== undefined) {
      await (running && this.isStalled ? undefined : this.#start());
    }
  }

  stop(): void {
    this.#isStopped = true;
    this.#cancelRun?.();
    this.#feed.readers.delete(this);
    this.#feed.index.move(this, []);
  }

  #schedule(delay: number): void {
    this.#cancelRun?.();
    const start = (): void => void this.#start();
    if (delay > 0) {
      const timer = setTimeout(start, delay).unref();
      this.#cancelRun = () => clearTimeout(timer);
    } else {
      // The notifications of one commit arrive together.
      const immediate = setImmediate(start);
      this.#cancelRun = () => clearImmediate(immediate);
    }
  }

  #start(): Promise<void> | undefined {
    if (this.#isStopped) {
      return undefined;
    }
    return (this.#running ??= outsideAnyCall(() => this.#run()).finally(() => {
      this.#running = undefined;
      if (this.#isStopped) {
        this.stop();
      } else if (this.#failures > 0) {
        this.#schedule(backoff(this.#failures, this.isStalled ? 5000 : 30_000));
      } else if (this.#isDirty || this.isPolled) {
        this.#schedule(this.#isDirty ? this.#allowance.wait : POLL_EVERY);
      }
    }));
  }

  async #run(): Promise<void> {
    const feed = this.#feed;
    this.#cancelRun?.();
    this.#allowance.take();
    this.#isDirty = false;
    this.startedAt = performance.now();
    let mark = feed.mark;
    const transaction = new Transaction({
      isReadOnly: true,
      timeLimit: this.#service.limits.queryTime,
      takeTurn: async () => {
        if (this.#isStopped) {
          // Its backend may have closed, and nothing would end a listener that starts now.
          throw new Error('This watch has ended, so it reads no more.');
        }
        if (!feed.isReady) {
          await outsideAnyCall(() => feed.start());
        }
        const endTurn = await turns.take();
        // Its snapshot is yet to be taken, and so will hold all that was heard while it waited.
        [mark, this.#isDirty] = [feed.mark, false];
        return endTurn;
      },
    });
    const outcome = await transaction.run(this.#work).then(
      (value) => ({ value }),
      (error: unknown) => ({ error }),
    );
    this.usesDatabase = transaction.isUsed;
    this.isStalled = 'error' in outcome && outcome.error instanceof Unavailable;
    if (this.isStalled) {
      toCallError(this.#service, (outcome as { error: unknown }).error);
    } else if (!this.#isStopped) {
      // Before asking what it read, which takes as long as a small query.
      this.#onOutcome(outcome);
    }
    const isKnown = await this.#follow(transaction, mark);
    // eslint-disable-next-line no-useless-assignment -- a pooled connection may keep this closure, and with the mark every later change
    mark = {};
    await transaction.rollback();
    this.#isDirty ||= this.isStalled;
    this.#failures = isKnown && !mayPass(outcome) ? 0 : this.#failures + 1;
  }

  /** Takes over what the transaction read, and finds what changed there meanwhile. False if it cannot tell. */
  async #follow(transaction: Transaction, since: Mark): Promise<boolean> {
    const { tables } = this.#feed;
    let reads = transaction.reads.map((read) => tables.widened(read()));
    this.isPolled = false;
    if (transaction.hasUnknownReads || reads.some(({ table }) => tables.hasPolicies(table))) {
      const result = await transaction.query(TABLES_READ).catch(() => undefined);
      if (result === undefined) {
        return false;
      }
      reads = result.rows.map(({ name }) => ({ table: name as string, keys: [] }));
      this.isPolled = result.rows.some(({ isAnnounced }) => !isAnnounced);
    }
    this.isPolled ||= reads.some(({ table }) => tables.isPolled(table));
    this.#feed.index.move(this, reads);
    for (let mark = since.next; mark && !this.#isDirty; mark = mark.next) {
      const { change } = mark;
      this.#isDirty = reads.some((read) => !change || affects(change, read));
    }
    return true;
  }
}
