import { AsyncLocalStorage } from 'node:async_hooks';
import { CallError } from '../../../core/async/call-error.js';
import { isRenderingOnServer } from '../../../core/reactive/hooks.js';
import type { Read } from '../watches/changes.js';
import { currentDatabase } from './current.js';
import {
  type Driver,
  type Result,
  type Session,
  type StatementError,
  Unavailable,
} from './driver.js';
import { beginning, runAlone } from './settings.js';

export interface TransactionOptions {
  readonly isReadOnly: boolean;
  /** In ms: for getting a connection, and then again for all that is done with it. */
  readonly timeLimit?: number;
  /** Awaited before it connects. It resolves to a function that is called at the end. */
  readonly takeTurn?: () => Promise<() => void>;
}

/** A statement that writes inside `with` is reported as a plain SELECT. */
const WRITES_WITHIN = /^\s*with\b[^]*\(\s*(insert|update|delete|merge)\s/i;

const storage = new AsyncLocalStorage<Transaction>();

export function tookTooLong(timeLimit: number | undefined): CallError {
  return new CallError('timeout', `The call took longer than its limit of ${timeLimit} ms.`);
}

/** One call's work in the database. It connects at the first statement, if there is one. */
export class Transaction {
  readonly isReadOnly: boolean;
  /** What its statements read, where that is known without asking the database. */
  readonly reads: Read[] = [];
  hasUnknownReads = false;
  isCommitted = false;
  /** How many of its statements have written. */
  writes = 0;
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
    const result = await session.query(text, parameters);
    this.writes += Number(result.command !== 'SELECT' || WRITES_WITHIN.test(text));
    return result;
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
    if ((await this.#end('commit')) === 'ROLLBACK') {
      throw new Error(
        'A statement failed and its error was caught, so nothing could be committed.',
      );
    }
    this.isCommitted = true;
  }

  /** It never rejects: a connection that breaks has rolled back too. */
  async rollback(): Promise<void> {
    await this.#end('rollback').catch(() => {});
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
    const { isReadOnly, timeLimit, takeTurn } = this.#options;
    this.#endTurn = await takeTurn?.();
    let driver: Driver;
    try {
      this.#requireOpen();
      driver = await currentDatabase();
      this.#session = await driver.connect();
      this.#requireOpen();
    } catch (error) {
      this.#letGo('release');
      throw error;
    }
    const session = this.#session;
    this.#timer?.refresh();
    const begun = session.script(
      beginning(
        driver,
        isReadOnly
          ? 'isolation level repeatable read, read only'
          : 'isolation level read committed',
      ) + (timeLimit ? `; set local statement_timeout = ${Math.ceil(timeLimit)}` : ''),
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

/** Runs `work` in a transaction, which is committed unless it throws. */
export async function transact<Value>(
  options: TransactionOptions,
  work: (transaction: Transaction) => Promise<Value>,
): Promise<Value> {
  const transaction = new Transaction(options);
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

/** The transaction of the running code. What a mutation leaves running goes on without one. */
export function currentTransaction(): Transaction | undefined {
  const transaction = storage.getStore();
  return transaction?.isCommitted && !transaction.isReadOnly ? undefined : transaction;
}

/** Whether the running code is a page's, and so may do only what its visitor may. */
export function isRendering(): boolean {
  return isRenderingOnServer() && storage.getStore() === undefined;
}

/** Runs one statement in the current transaction, or else by itself. `read` is all that it reads. */
export async function execute(
  text: string,
  parameters: readonly unknown[],
  read?: Read,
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
  return runAlone(await currentDatabase(), text, parameters).catch(explain);
}
