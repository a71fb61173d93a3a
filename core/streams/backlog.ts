import { named } from '../reactive/naming.js';

/** The most messages that may wait for one slow loop or async fold. */
export const MAX_WAITING = 10_000;

/** The messages that a slow reader has yet to take, oldest first. */
export class Backlog<Message> {
  #messages: Message[] = [];
  #emptied: { promise: Promise<void>; resolve(): void } | undefined;

  get isEmpty(): boolean {
    return this.#messages.length === 0;
  }

  /** Past the limit, it empties itself into the error that it returns. */
  add(message: Message): RangeError | undefined {
    if (this.#messages.push(message) > MAX_WAITING) {
      const error = new RangeError(
        named(
          `Over ${MAX_WAITING} messages were waiting for a slow loop or fold. ` +
            'Filter the stream, or do less for each. They are in the `undelivered` of this error.',
        ),
      );
      return Object.assign(error, { undelivered: this.clear() });
    }
  }

  take(): Message {
    return this.#messages.length > 1 ? this.#messages.shift()! : this.clear()[0];
  }

  clear(): Message[] {
    this.#emptied?.resolve();
    this.#emptied = undefined;
    return this.#messages.splice(0);
  }

  /** A promise while any are waiting. */
  busy(): Promise<void> | undefined {
    if (!this.isEmpty && this.#emptied === undefined) {
      let resolve!: () => void;
      this.#emptied = { promise: new Promise((done) => (resolve = done)), resolve };
    }
    return this.#emptied?.promise;
  }
}
