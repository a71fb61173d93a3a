import { Effect } from '../reactive/effect.js';
import type { Owner } from '../reactive/owner.js';
import { hasEnded, resumeWith } from './ambient.js';
import { Backlog } from './backlog.js';
import type { Connect } from './observer.js';

type Result<Message> = IteratorResult<Message, undefined>;

const DONE = { done: true, value: undefined } as const;

/** One `for await` over a stream. It listens from its start until it is left, or its owner ends. */
export class Loop<Message> implements AsyncIterator<Message, undefined> {
  #owner: Owner | undefined;
  #listening: Effect;
  #backlog = new Backlog<Message>();
  #waiting: [resolve: (result: Result<Message>) => void, reject: (error: unknown) => void][] = [];
  /** Thrown once the messages before it have been taken. */
  #failure: { error: unknown } | undefined;
  #isOver = false;

  constructor(connect: Connect<Message>, owner: Owner | undefined) {
    if (hasEnded(owner)) {
      // Ending at once would spin a `while (true)` around the loop for ever.
      throw new DOMException('The owner of this loop has ended.', 'AbortError');
    }
    this.#owner = owner;
    let disconnect: (() => void) | undefined;
    const finish = (failure?: { error: unknown }): void => {
      this.#failure ??= failure;
      this.#isOver = true;
      disconnect?.();
      this.#deliver();
    };
    this.#listening = new Effect(() => {
      if (!this.#isOver) {
        disconnect = connect({
          next: (message) => {
            const error = this.#backlog.add(message);
            return error ? finish({ error }) : this.#deliver();
          },
          fail: (error) => finish({ error }),
          end: finish,
          busy: () => this.#backlog.busy(),
        });
      }
      return () => {
        this.#backlog.clear();
        this.#failure = undefined;
        finish();
      };
    }).attach(owner);
    this.#listening.run();
  }

  next(): Promise<Result<Message>> {
    return new Promise((resolve, reject) => {
      this.#waiting.push([resolve, reject]);
      this.#deliver();
    });
  }

  return(): Promise<Result<Message>> {
    this.#listening.dispose();
    return this.next();
  }

  #deliver(): void {
    while (this.#waiting.length > 0 && (this.#isOver || !this.#backlog.isEmpty)) {
      const [resolve, reject] = this.#waiting.shift()!;
      if (this.#backlog.isEmpty) {
        const failure = this.#failure;
        this.#listening.dispose();
        resumeWith(this.#owner, () => (failure ? reject(failure.error) : resolve(DONE)));
      } else {
        const value = this.#backlog.take();
        // The owner may end before the loop has its turn.
        resumeWith(this.#owner, () =>
          resolve(hasEnded(this.#owner) ? DONE : { done: false, value }),
        );
      }
    }
  }
}
