import { named } from '../reactive/naming.js';
import { runWithOwner } from '../reactive/owner.js';
import { MAX_WAITING } from './backlog.js';
import type { Connect, Observer } from './observer.js';

/** Shares one source among any number of observers. It is connected while it has some. */
export class Broadcast<Message> implements Observer<Message> {
  #connect: Connect<Message> | undefined;
  #disconnect: (() => void) | undefined;
  #observers = new Set<Observer<Message>>();
  /** A message that is sent while another is being passed on waits here, so all see one order. */
  #turns: (() => void)[] = [];

  constructor(connect?: Connect<Message>) {
    this.#connect = connect;
  }

  get isHeard(): boolean {
    return this.#observers.size > 0;
  }

  subscribe(observer: Observer<Message>): () => void {
    const observers = this.#observers;
    if (observers.add(observer).size === 1) {
      const disconnect = runWithOwner(undefined, () => this.#connect?.(this));
      this.#disconnect = disconnect;
      // It may have ended as it began.
      this.#release();
    }
    return () => {
      observers.delete(observer);
      this.#release();
    };
  }

  next(message: Message): void {
    this.#tell((observer) => observer.next(message));
  }

  fail(error: unknown): void {
    this.#tell((observer) => observer.fail(error));
  }

  end(): void {
    this.#tell((observer) => {
      this.#observers.delete(observer);
      this.#release();
      observer.end();
    });
  }

  busy(): Promise<unknown> | undefined {
    const waits = [...this.#observers].flatMap((observer) => observer.busy?.() ?? []);
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  #release(): void {
    const disconnect = this.#disconnect;
    if (this.#observers.size === 0) {
      this.#disconnect = undefined;
      disconnect?.();
    }
  }

  #tell(tell: (observer: Observer<Message>) => void): void {
    const turns = this.#turns;
    if (turns.length > MAX_WAITING) {
      throw new RangeError(
        named(
          `A stream's listeners sent it over ${MAX_WAITING} messages in answer to one. Is it a cycle?`,
        ),
      );
    }
    const observers = [...this.#observers];
    const turn = (): void => observers.forEach((each) => this.#observers.has(each) && tell(each));
    if (turns.push(turn) === 1) {
      try {
        runWithOwner(undefined, () => {
          for (const next of turns) {
            next();
          }
        });
      } finally {
        turns.length = 0;
      }
    }
  }
}
