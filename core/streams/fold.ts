import { isPromise } from '../reactive/outcome.js';
import { Backlog } from './backlog.js';
import type { Observer } from './observer.js';

/**
 * One step of a fold. It receives the state and a message, and returns the new state or a promise
 * of it.
 */
export type Step<State, Message> = (state: State, message: Message) => State | PromiseLike<State>;

/** Takes one step at a time, and passes each new state on. A step that fails leaves the state. */
export class Fold<State, Message> implements Observer<Message> {
  output!: Observer<State>;
  #state: State;
  #step: Step<State, Message>;
  #backlog = new Backlog<Message>();
  #isStepping = false;
  #isEnding = false;

  constructor(initial: State, step: Step<State, Message>) {
    this.#state = initial;
    this.#step = step;
  }

  next(message: Message): void {
    const overflow = this.#backlog.add(message);
    if (overflow !== undefined) {
      this.fail(overflow);
    }
    this.#work();
  }

  fail(error: unknown): void {
    this.output.fail(error);
  }

  end(): void {
    this.#isEnding = true;
    this.#work();
  }

  busy(): Promise<unknown> | undefined {
    return this.#backlog.busy() ?? this.output.busy?.();
  }

  /** Its last listener has left, and the steps that were waiting go with it. */
  stop(): void {
    this.#backlog.clear();
    this.#isEnding = false;
  }

  #work(): void {
    while (!this.#isStepping && !this.#backlog.isEmpty) {
      this.#isStepping = true;
      try {
        const result = this.#step(this.#state, this.#backlog.take());
        if (isPromise(result)) {
          void this.#await(result);
          return;
        }
        this.output.next((this.#state = result));
      } catch (error) {
        this.#isStepping = false;
        this.fail(error);
      }
      this.#isStepping = false;
    }
    if (this.#isEnding && !this.#isStepping) {
      this.#isEnding = false;
      this.output.end();
    }
  }

  async #await(result: PromiseLike<State>): Promise<void> {
    try {
      this.output.next((this.#state = await result));
    } catch (error) {
      this.fail(error);
    }
    this.#isStepping = false;
    this.#work();
  }
}
