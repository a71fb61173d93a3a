import { randomUUID } from 'node:crypto';
import { backoff } from '../../../core/live/backoff.js';
import { beforeClose, currentDatabase } from '../database/current.js';
import { CHANNEL, Unavailable } from '../database/driver.js';
import { type Change, parseChange } from './changes.js';
import { type Reader, ReaderIndex } from './reader-index.js';
import { sharedRun } from './shared-run.js';
import { TableStates } from './table-states.js';

/** How long an echo may take after its commit, and how often one checks on the listener, in ms. */
const ECHO_TIME = 3000;
const CHECK_EVERY = 15_000;
/** How often watches run while changes cannot be heard, and how often their tables are checked. */
export const POLL_EVERY = 2000;

/** A place in the list of changes. Whoever holds one can walk on to all that came later. */
export interface Mark {
  /** Without one, anything may have changed. */
  readonly change?: Change;
  next?: Mark;
}

/** Hears of every committed change, from the database's triggers. */
export class ChangeFeed {
  readonly readers = new Set<Reader>();
  readonly index = new ReaderIndex();
  readonly tables = new TableStates({
    watched: () => this.index.tables,
    onChange: (table) => this.#announce({ table, rows: [] }),
    onError: (error) => this.#onError(error),
  });
  mark: Mark = {};
  #onError: (error: unknown) => void;
  #starting: Promise<void> | undefined;
  /** Defined while it listens. */
  #stopListening: (() => void) | undefined;
  #failures = 0;
  #timers: Partial<Record<'retry' | 'poll' | 'check' | 'tables', NodeJS.Timeout>> = {};
  #echoes = new Map<string, (isHeard: boolean) => void>();

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  /** Whether `start` has nothing left to do. */
  get isReady(): boolean {
    return this.#stopListening !== undefined && this.tables.isCovered;
  }

  /** Resolves after the first try to listen. */
  async start(): Promise<void> {
    beforeClose.add(this.stop);
    this.#timers.tables ??= setInterval(
      () => this.readers.size > 0 && void this.tables.check(),
      POLL_EVERY,
    ).unref();
    await Promise.all([(this.#starting ??= this.#listen()), this.tables.cover()]);
  }

  readonly stop = (): void => {
    beforeClose.delete(this.stop);
    this.#starting = undefined;
    this.#hangUp();
    Object.values(this.#timers).forEach(clearTimeout);
    this.#timers = {};
    this.tables.forget();
    // If the database was closed under them, their next run opens it again.
    this.#announce(undefined);
  };

  /**
   * Resolves to true once all that was committed before now has been heard. Notifications come in
   * the order of their commits, so it sends one and waits for it.
   */
  readonly catchUp = sharedRun(() => this.#echo());

  /** As `catchUp`, and also for what no trigger announces, such as a restore. */
  async catchUpFully(): Promise<boolean> {
    return (await Promise.all([this.catchUp(), this.tables.check()])).every(Boolean);
  }

  async #echo(): Promise<boolean> {
    if (this.#starting === undefined) {
      // Nothing has been read yet, so nothing can be out of date.
      return true;
    }
    await this.#starting;
    if (this.#stopListening === undefined) {
      return false;
    }
    const token = `#${randomUUID()}`;
    const heard = new Promise<boolean>((resolve) => this.#echoes.set(token, resolve));
    let timer: NodeJS.Timeout | undefined;
    try {
      // Through the pool, so that it also shows a listener that a pooler has cut off.
      const session = await (await currentDatabase()).connect();
      const silence = new Unavailable(
        'Notifications from the database do not arrive. Behind a pooler, set DATABASE_LISTEN_URL to the URL of PostgreSQL itself.',
      );
      timer = setTimeout(() => this.#echoes.has(token) && this.#lose(silence), ECHO_TIME);
      const sent = session.script(`notify ${CHANNEL}, '${token}'`).then(() => true);
      const isSent = await Promise.race([sent, heard.then((isHeard) => isHeard && sent)]).catch(
        () => false,
      );
      session[isSent ? 'release' : 'destroy']();
      return isSent && (await heard);
    } catch {
      return false;
    } finally {
      clearTimeout(timer);
      this.#echoes.delete(token);
    }
  }

  async #listen(): Promise<void> {
    const timers = this.#timers;
    try {
      const stop = await (
        await currentDatabase()
      ).listen({
        onMessage: (payload) => this.#hear(payload),
        onLost: (cause) => this.#lose(cause),
      });
      if (timers !== this.#timers) {
        // It was stopped meanwhile.
        return stop();
      }
      this.#stopListening = stop;
    } catch (error) {
      return timers === this.#timers ? this.#lose(error) : undefined;
    }
    if (this.#failures > 0) {
      this.#announce(undefined);
    }
    timers.check = setInterval(() => void this.catchUp(), CHECK_EVERY).unref();
    void this.catchUp();
  }

  #hear(payload: string): void {
    if (!payload.startsWith('#')) {
      this.#announce(parseChange(payload));
    } else if (this.#echoes.has(payload)) {
      this.#echoes.get(payload)!(true);
      this.#failures = 0;
      clearInterval(this.#timers.poll);
      this.#timers.poll = undefined;
    }
  }

  #announce(change: Change | undefined): void {
    this.mark = this.mark.next = { change };
    if (change === undefined) {
      this.readers.forEach((reader) => reader.invalidate());
    } else {
      this.index.invalidate(change);
    }
  }

  #hangUp(): void {
    this.#stopListening?.();
    this.#stopListening = undefined;
    this.#echoes.forEach((resolve) => resolve(false));
    this.#echoes.clear();
    clearInterval(this.#timers.check);
  }

  #lose(cause: unknown): void {
    this.#hangUp();
    if (this.#failures++ === 0) {
      const reason = (cause as Error).message;
      this.#onError(new Error(`Watches poll until they can listen again. ${reason}`, { cause }));
    }
    clearTimeout(this.#timers.retry);
    this.#timers.retry = setTimeout(() => void this.#listen(), backoff(this.#failures)).unref();
    this.#timers.poll ??= setInterval(() => this.#announce(undefined), POLL_EVERY).unref();
  }
}
