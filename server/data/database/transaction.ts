import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { CallError } from '../../../core/async/call-error.js';
import { isRenderingOnServer } from '../../../core/reactive/hooks.js';
import { acting } from '../../app/acting.js';
import { healIdClash } from '../schema/id-sequences.js';
import type { Read } from '../watches/changes.js';
import { Contention } from './contention.js';
import { currentDatabase } from './current.js';
import {
  type Driver,
  IN_FAILED_TRANSACTION,
  type Result,
  type Session,
  type StatementError,
  Unavailable,
} from './driver.js';
import { isConflict, shouldRunAgain } from './run-again.js';
import { beginning, runAlone } from './settings.js';
import { finishBeforeClose } from './unfinished.js';

export type Isolation = 'read committed' | 'serializable';

export interface TransactionOptions {
  readonly isReadOnly: boolean;
  /** Of one that writes. By default, read committed. */
  readonly isolation?: Isolation;
  /** In ms: for getting a connection, and then again for all that is done with it. */
  readonly timeLimit?: number;
  /** Awaited before it connects. It resolves to a function that is called at the end. */
  readonly takeTurn?: () => Promise<() => void>;
}

/** A statement that writes inside `with` is reported as a plain SELECT. */
const WRITES_WITHIN = /^\s*with\b[^]*\(\s*(insert|update|delete|merge)\s/i;

/** For how long a transaction without a time limit is run again, in ms. */
const PATIENCE = 60_000;

const storage = new AsyncLocalStorage<Transaction>();

export function tookTooLong(timeLimit: number | undefined): CallError {
  return new CallError('timeout', `The call took longer than its limit of ${timeLimit} ms.`);
}

/** One call's work in the database. It connects at the first statement, if there is one. */
export class Transaction {
  readonly isReadOnly: boolean;
  /** What its statements read, where that is known without asking the database. */
  readonly reads: (() => Read)[] = [];
  hasUnknownReads = false;
  isCommitted = false;
  /** How many of its statements have written. */
  writes = 0;
  /** The error of the statement or the commit that spoiled it, whatever its code made of that error. */
  failure: StatementError | undefined;
  /** Undefined until its first statement. */
  driver: Driver | undefined;
  /** Whether a statement has succeeded since, which takes a rollback to a savepoint. */
  #hasRecovered = false;
  #callbacks: (() => Promise<void>)[] = [];
  /** Defined while the callbacks run. */
  calling: Promise<void> | undefined;
  #options: TransactionOptions;
  #opening: Promise<Session> | undefined;
  #session: Session | undefined;
  #endTurn: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isEnding = false;
  /** Why no more statements are taken. */
  #closedBy: Error | undefined;
  #interrupt: ((error: Error) => void) | undefined;

  constructor(options: TransactionOptions) {
    this.#options = options;
    this.isReadOnly = options.isReadOnly;
  }

  get isUsed(): boolean {
    return this.#opening !== undefined;
  }

  get isSerializable(): boolean {
    return this.#options.isolation === 'serializable';
  }

  /** Runs `work`, and whatever it starts, in this transaction. It rejects at the time limit. */
  run<Value>(work: () => Promise<Value>): Promise<Value> {
    const { timeLimit } = this.#options;
    this.#timer ??= timeLimit ? setTimeout(() => this.#expire(), timeLimit) : undefined;
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      storage.run(this, work).then(resolve, reject);
    });
  }

  async query(text: string, parameters?: readonly unknown[]): Promise<Result> {
    this.#requireOpen();
    const session = await (this.#opening ??= this.#begin());
    this.#requireOpen();
    const result = await session.query(text, parameters).catch(this.#noteFailure);
    this.#hasRecovered = true;
    this.writes += Number(result.command !== 'SELECT' || WRITES_WITHIN.test(text));
    return result;
  }

  /**
   * Undoes what it has done so far and frees its connection, and then runs `work` outside any
   * transaction. It begins anew at its next statement. Its time limit goes on.
   */
  async stepAside<Value>(work: () => Promise<Value>): Promise<Value> {
    this.#requireOpen();
    await this.#opening;
    await this.#session?.query('rollback');
    this.#letGo('release');
    this.#opening = this.#endTurn = undefined;
    this.writes = 0;
    // As for what a mutation leaves running: the code is still a call's, and so is trusted.
    const ended = Object.assign(new Transaction({ isReadOnly: false }), { isCommitted: true });
    return storage.run(ended, work);
  }

  /** `callback` runs outside the transaction, after those before it, if it commits. It must not reject. */
  afterCommit(callback: () => Promise<void>): void {
    this.#callbacks.push(callback);
    this.#startCallbacks();
  }

  /** Takes no more statements, and will not commit. */
  doom(reason: Error): void {
    this.#closedBy ??= reason;
  }

  async commit(): Promise<void> {
    if (this.#closedBy !== undefined) {
      await this.rollback();
      throw this.#closedBy;
    }
    if ((await this.#end('commit').catch(this.#noteFailure)) === 'ROLLBACK') {
      throw new Error(
        'A statement failed and its error was caught, so nothing could be committed.',
        { cause: this.failure },
      );
    }
    this.isCommitted = true;
    this.#startCallbacks();
  }

  /** It never rejects: a connection that breaks has rolled back too. */
  async rollback(): Promise<void> {
    await this.#end('rollback').catch(() => {});
  }

  readonly #noteFailure = (error: StatementError): never => {
    if (this.failure === undefined || this.#hasRecovered) {
      this.failure = error;
    } else if (error.code === IN_FAILED_TRANSACTION) {
      error.message = `An earlier statement failed, which rolls the whole call back even if its error is caught: ${this.failure.message}`;
      error.cause = this.failure;
    }
    this.#hasRecovered = false;
    throw error;
  };

  #startCallbacks(): void {
    if (this.isCommitted && this.#callbacks.length > 0) {
      this.calling ??= finishBeforeClose(storage.run(this, () => this.#runCallbacks()));
    }
  }

  async #runCallbacks(): Promise<void> {
    // A callback may add another, which must find `calling` set.
    await undefined;
    while (this.#callbacks.length > 0) {
      await this.#callbacks.shift()!();
    }
    this.calling = undefined;
  }

  #requireOpen(): void {
    if (this.#closedBy !== undefined || this.#isEnding) {
      throw (
        this.#closedBy ??
        new Error('A statement came after its call had ended. Is an `await` missing in `run`?')
      );
    }
  }

  async #begin(): Promise<Session> {
    const { isReadOnly, isolation = 'read committed', timeLimit, takeTurn } = this.#options;
    this.#endTurn = await takeTurn?.();
    try {
      this.#requireOpen();
      this.driver = await currentDatabase();
      this.#session = await this.driver.connect();
      this.#requireOpen();
    } catch (error) {
      this.#letGo('release');
      throw error;
    }
    const session = this.#session;
    this.#timer?.refresh();
    const begun = session.script(
      beginning(
        this.driver,
        session,
        isReadOnly ? 'isolation level repeatable read, read only' : `isolation level ${isolation}`,
        timeLimit,
      ),
    );
    if (isReadOnly) {
      begun.catch((error: Error) => this.#abandon(error));
    } else {
      await begun;
    }
    return session;
  }

  async #end(command: string): Promise<string | undefined> {
    this.#isEnding = true;
    try {
      const result = await this.#session?.query(command);
      this.#letGo('release');
      return result?.command;
    } finally {
      this.#letGo('destroy');
      clearTimeout(this.#timer);
    }
  }

  #expire(): void {
    const isWaiting = this.isUsed && this.#session === undefined;
    this.#abandon(
      isWaiting
        ? new Unavailable('No connection to the database came free in time.')
        : tookTooLong(this.#options.timeLimit),
    );
  }

  #abandon(reason: Error): void {
    this.#closedBy ??= reason;
    this.#interrupt?.(reason);
    this.#letGo('destroy');
  }

  #letGo(how: 'release' | 'destroy'): void {
    this.#session?.[how]();
    this.#session = undefined;
    this.#endTurn?.();
  }
}

export interface TransactOptions extends Omit<TransactionOptions, 'takeTurn'> {
  /** What is being run. Its transactions that keep failing take turns, so that they stop failing each other. */
  readonly kind?: object;
  /** Whether to resolve only when the callbacks for after the commit have ended. */
  readonly awaitsCallbacks?: boolean;
}

type Work<Value> = (transaction: Transaction) => Promise<Value>;

async function attempt<Value>(transaction: Transaction, work: Work<Value>): Promise<Value> {
  let value: Value;
  try {
    value = await transaction.run(() => work(transaction));
  } catch (error) {
    await transaction.rollback();
    throw error;
  }
  await transaction.commit();
  return value;
}

async function untilCommitted<Value>(options: TransactOptions, work: Work<Value>): Promise<Value> {
  const { kind = work, timeLimit: patience = PATIENCE } = options;
  const deadline = performance.now() + patience;
  let contention: Contention | undefined;
  try {
    for (let failures = 0; ; failures++) {
      const takeTurn = contention?.turnAfter(failures);
      const transaction = new Transaction({ ...options, takeTurn });
      try {
        const value = await attempt(transaction, work);
        await (options.awaitsCallbacks && transaction.calling);
        return value;
      } catch (error) {
        const { failure, driver } = transaction;
        if (failure === undefined || !(await shouldRunAgain(driver!, failure))) {
          throw error;
        }
        if (performance.now() > deadline) {
          throw isConflict(failure) ? keptConflicting(patience) : error;
        }
      }
      contention ??= Contention.join(kind);
      await sleep(Math.random() * Math.min(5 * 2 ** failures, 100));
    }
  } finally {
    contention?.leave();
  }
}

function keptConflicting(patience: number): CallError {
  return new CallError(
    'timeout',
    `The call conflicted with other transactions for longer than its limit of ${patience} ms. Nothing was saved.`,
  );
}

/** Runs `work` in a transaction, which is committed unless it throws. After a conflict, it runs again in a new one. */
export function transact<Value>(options: TransactOptions, work: Work<Value>): Promise<Value> {
  const result = untilCommitted(options, work);
  return options.isReadOnly ? result : finishBeforeClose(result);
}

/** The transaction of the running code. What a mutation leaves running goes on without one. */
export function currentTransaction(): Transaction | undefined {
  const transaction = storage.getStore();
  return transaction?.isCommitted && !transaction.isReadOnly ? undefined : transaction;
}

/** The transaction that the running code was started in, even if that has ended. */
export function transactionScope(): object | undefined {
  return storage.getStore();
}

/** Whether the running code is a page's, and so may do only what its visitor may. */
export function isRendering(): boolean {
  if (!isRenderingOnServer() || storage.getStore() !== undefined) {
    return false;
  }
  const actor = acting.getStore();
  return !(actor?.kind === 'trusted' && actor.isInPage);
}

/** Runs one statement in the current transaction, or else by itself. `read` gives all that it reads. */
export async function execute(
  text: string,
  parameters: readonly unknown[],
  read?: () => Read,
): Promise<Result> {
  if (isRendering()) {
    throw new Error('A page cannot run SQL while it renders. Put the statement in a query().');
  }
  function explain(error: StatementError): never {
    if (/^[\dA-Z]{5}$/.test(error.code ?? '')) {
      const advice = error.code === '25006' ? '. To write, use a mutation' : '';
      error.message += `${advice}. The statement: ${text.slice(0, 500)}`;
      // From here, the stack leads back to the code that awaits the statement.
      Error.captureStackTrace(error);
    }
    throw error;
  }
  const transaction = currentTransaction();
  if (transaction !== undefined) {
    if (read === undefined) {
      transaction.hasUnknownReads = true;
    } else if (transaction.isReadOnly) {
      transaction.reads.push(read);
    }
    return transaction.query(text, parameters).catch(explain);
  }
  const driver = await currentDatabase();
  const run = (): Promise<Result> => runAlone(driver, text, parameters);
  return run()
    .catch(async (error: StatementError) =>
      (await healIdClash(driver, error)) ? run() : Promise.reject(error),
    )
    .catch(explain);
}
