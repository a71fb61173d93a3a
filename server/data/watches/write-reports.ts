import { toWire } from '../../../core/async/wire.js';
import { MOST_REPORTED, type WriteName, type WriteReport } from '../../../core/live/protocol.js';
import { findWrites } from '../calls/answer-call.js';
import type { Service } from '../calls/service.js';
import { sharedRun } from './shared-run.js';

/** What reports need of their socket. */
export interface Reported {
  /** Resolves to true when all its watches have offered what was committed before now. */
  settle(): Promise<boolean>;
  /** Whether updates are waiting for the page to read those before them. */
  isHeld(): boolean;
  send(id: number, text: string): void;
}

interface Asked {
  readonly id: number;
  readonly writes: WriteName[];
  readonly saved: boolean[];
  /** Whether the page has been sent results that hold all of `saved`. */
  isSettled: boolean;
}

function isWriteName(write: unknown): write is WriteName {
  return (
    Array.isArray(write) &&
    write.length === 2 &&
    write.every((part) => typeof part === 'string' && part.length <= 1000)
  );
}

/**
 * Tells one page which of its optimistic writes the results that it has been sent hold. "Optimistic
 * updates" in docs/how-it-works.md gives the reasoning.
 */
export class WriteReports {
  #service: Service;
  #socket: Reported;
  /** Undefined once there is nothing more to tell. */
  #asked: Asked | undefined;
  #report = sharedRun(() => this.#run());

  constructor(service: Service, socket: Reported) {
    this.#service = service;
    this.#socket = socket;
  }

  /** Reports on these writes from now on. False if they are not what a page sends. */
  ask(id: number, writes: unknown): boolean {
    if (!Array.isArray(writes) || writes.length > MOST_REPORTED || !writes.every(isWriteName)) {
      return false;
    }
    const saved = writes.map(() => false);
    // Without a transaction, a result may hold a write that has no receipt yet.
    const canTell = writes.every(([name]) => !this.#service.operations.get(name)?.isPiecemeal);
    this.#asked = canTell && writes.length > 0 ? { id, writes, saved, isSettled: true } : undefined;
    void this.update();
    return true;
  }

  /** Call it when a result has been sent. It resolves when a report on that is out, if there can be one. */
  update(): Promise<void> | undefined {
    return this.#asked && this.#report();
  }

  /** Call it when updates that were held are being offered again. */
  resume(): void {
    if (this.#asked !== undefined) {
      this.#asked.isSettled = false;
      void this.update();
    }
  }

  stop(): void {
    this.#asked = undefined;
  }

  async #run(): Promise<void> {
    const asked = this.#asked;
    // If the database is gone, the page keeps what it shows, and asks again with its answer.
    const isOver = asked !== undefined && (await this.#reportOn(asked).catch(() => false));
    if (isOver && this.#asked === asked) {
      this.stop();
    }
  }

  /** True if it was the last report. */
  async #reportOn(asked: Asked): Promise<boolean> {
    const { id, writes, saved } = asked;
    const send = (report: WriteReport): void => this.#socket.send(id, toWire(report));
    for (;;) {
      while (!asked.isSettled) {
        asked.isSettled = true;
        if (!(await this.#socket.settle())) {
          return true;
        }
      }
      if (this.#socket.isHeld()) {
        return false;
      }
      // A write that has no receipt after this mark is in no result that was sent before it.
      send({ mark: true });
      const open = writes.filter((_write, at) => !saved[at]);
      const found = open.length > 0 ? await findWrites(this.#service, open) : [];
      if (found.some((write) => write?.setsCookie)) {
        // Only a socket with that cookie has the results that follow from it.
        return true;
      }
      if (!found.some(Boolean)) {
        send({ saved });
        return open.length === 0;
      }
      open.forEach((write, at) => (saved[writes.indexOf(write)] = Boolean(found[at])));
      asked.isSettled = false;
    }
  }
}
