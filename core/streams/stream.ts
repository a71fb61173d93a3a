import { StoppableEffect } from '../reactive/effect.js';
import { isPromise } from '../reactive/outcome.js';
import type { Owner } from '../reactive/owner.js';
import { warn } from '../reactive/report.js';
import { ambientOwner } from './ambient.js';
import { Broadcast } from './broadcast.js';
import { Fold, type Step } from './fold.js';
import { Loop } from './loop.js';
import type { Connect, Observer } from './observer.js';
import type { Sink } from './sink.js';
import { requireFunction } from './require-function.js';
import { runningTasks } from './task.js';

/**
 * A sequence of messages over time.
 *
 * You get a stream from a function such as `channel`, `events` or `from`. A stream can have any
 * number of listeners, and does no work while it has none. You can also read a stream with
 * `for await`.
 *
 * @see docs/streams.md#mapping-and-filtering
 */
export class Stream<Message> implements AsyncIterable<Message> {
  /** @internal */
  readonly subscribe: Connect<Message>;
  /** Where it was made. It stands in for the owner of a loop that has lost its own. */
  #home: Owner | undefined;
  #endsBySignal = false;

  /** @internal */
  constructor(source: Broadcast<Message>) {
    this.subscribe = (observer) => source.subscribe(observer);
    this.#home = ambientOwner();
  }

  /** @internal Keeps Vue's proxies off it, as for a signal. */
  get [Symbol.toStringTag](): string {
    return 'Stream';
  }

  /**
   * Calls a function with each message. Listening stops when the owner is disposed. The owner is
   * the component, view or effect that called `listen`.
   *
   * @param listener - A function that receives each message. Its errors go to the nearest error
   *   boundary.
   * @returns A function that stops listening.
   */
  listen(listener: (message: Message) => unknown): () => void {
    requireFunction('listen', listener);
    const fail = (error: unknown): void => listening.fail(error);
    const next = (message: Message): void => {
      try {
        const result = listener(message);
        if (isPromise(result)) {
          result.then(undefined, fail);
        }
      } catch (error) {
        fail(error);
      }
    };
    const listening = new StoppableEffect(() => this.subscribe({ next, fail, end() {} }));
    listening.start(ambientOwner());
    return listening.stop;
  }

  /**
   * Sends each message to a sink. Forwarding stops when the owner is disposed, as for `listen`.
   *
   * @param sink - The sink or channel to send the messages to.
   * @returns A function that stops forwarding.
   */
  forward(sink: Pick<Sink<Message>, 'send'>): () => void {
    requireFunction('forward', sink?.send, 'a sink');
    return this.listen((message) => sink.send(message));
  }

  /**
   * Converts each message.
   *
   * @param change - A function that returns the new message.
   * @returns A stream of the converted messages.
   */
  map<Result>(change: (message: Message) => Result): Stream<Result> {
    requireFunction('map', change);
    return this.#pipe((message, output) => output.next(change(message)));
  }

  /**
   * Keeps only the messages that pass a type guard, and narrows their type.
   *
   * @param test - A type guard that returns `true` for a message to keep.
   * @returns A stream of the messages that passed.
   */
  filter<Kept extends Message>(test: (message: Message) => message is Kept): Stream<Kept>;
  /**
   * Keeps only the messages that pass a test.
   *
   * @param test - A function that returns a truthy value for a message to keep.
   * @returns A stream of the messages that passed.
   */
  filter(test: (message: Message) => unknown): Stream<Message>;
  filter(test: (message: Message) => unknown): Stream<Message> {
    requireFunction('filter', test);
    return this.#pipe((message, output) => test(message) && output.next(message));
  }

  /**
   * Converts each message as `map` does, and drops each result that is `undefined`.
   *
   * @param change - A function that returns the new message, or `undefined` to drop the message.
   * @returns A stream of the results that are not `undefined`.
   */
  filterMap<Result>(change: (message: Message) => Result | undefined): Stream<Result> {
    requireFunction('filterMap', change);
    return this.map(change).filter((result) => result !== undefined) as Stream<Result>;
  }

  /**
   * Accumulates the messages into a state, as the `reduce` method of an array does. All listeners
   * share one state. If `step` is async, each step waits for the step before it.
   *
   * @param initial - The state before the first message. It is not sent.
   * @param step - A function that receives the state and a message, and returns the new state.
   * @returns A stream of the state after each message.
   */
  fold<State>(initial: State, step: Step<State, Message>): Stream<State> {
    requireFunction('fold', step);
    const fold = new Fold(initial, step);
    return this.#derive((output) => {
      fold.output = output;
      const unsubscribe = this.subscribe(fold);
      return () => {
        unsubscribe();
        fold.stop();
      };
    });
  }

  /**
   * Passes on the messages until an `AbortSignal` aborts.
   *
   * @param signal - The `AbortSignal`, such as the one that a task's function receives.
   * @returns A stream of the same messages, which ends when `signal` aborts.
   */
  until(signal: AbortSignal): Stream<Message> {
    requireFunction('until', signal?.throwIfAborted, 'an AbortSignal');
    const stream = this.#derive<Message>((output) => {
      const end = (): void => output.end();
      const unsubscribe = this.subscribe(output);
      signal.addEventListener('abort', end);
      if (signal.aborted) {
        // As for a loop whose owner has ended.
        output.fail(signal.reason);
        end();
      }
      return () => {
        signal.removeEventListener('abort', end);
        unsubscribe();
      };
    });
    stream.#endsBySignal = true;
    return stream;
  }

  /**
   * Lets you read the stream with `for await`. The loop listens from its start, and ends when its
   * owner is disposed. While the body of the loop is busy, up to 10,000 messages wait in order.
   *
   * @returns An async iterator of the messages.
   */
  [Symbol.asyncIterator](): AsyncIterator<Message, undefined> {
    const owner = ambientOwner() ?? this.#home;
    if (__DEV__ && owner === undefined && !this.#endsBySignal && runningTasks > 0) {
      warn(
        'loop-without-owner',
        'A loop over a stream began with no owner, so nothing will end it. ' +
          'After awaiting anything else in a task, loop over stream.until(signal).',
      );
    }
    return new Loop(this.subscribe, owner);
  }

  #derive<Result>(connect: Connect<Result>): Stream<Result> {
    const stream = createStream(connect);
    stream.#home ??= this.#home;
    stream.#endsBySignal = this.#endsBySignal;
    return stream;
  }

  #pipe<Result>(pass: (message: Message, output: Observer<Result>) => unknown): Stream<Result> {
    return this.#derive((output) =>
      this.subscribe({
        next(message) {
          try {
            pass(message, output);
          } catch (error) {
            output.fail(error);
          }
        },
        fail: (error) => output.fail(error),
        end: () => output.end(),
        busy: () => output.busy?.(),
      }),
    );
  }
}

export function createStream<Message>(connect: Connect<Message>): Stream<Message> {
  return new Stream(new Broadcast(connect));
}
