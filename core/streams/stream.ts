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

/** Messages over time. Any number may listen; one that nobody listens to does no work. */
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

  /** Calls `listener` with each message, until its owner ends or the result is called. */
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

  /** Sends each message to `sink`, until its owner ends or the result is called. */
  forward(sink: Pick<Sink<Message>, 'send'>): () => void {
    requireFunction('forward', sink?.send, 'a sink');
    return this.listen((message) => sink.send(message));
  }

  map<Result>(change: (message: Message) => Result): Stream<Result> {
    requireFunction('map', change);
    return this.#pipe((message, output) => output.next(change(message)));
  }

  filter<Kept extends Message>(test: (message: Message) => message is Kept): Stream<Kept>;
  filter(test: (message: Message) => unknown): Stream<Message>;
  filter(test: (message: Message) => unknown): Stream<Message> {
    requireFunction('filter', test);
    return this.#pipe((message, output) => test(message) && output.next(message));
  }

  /** As `map`, leaving out the messages for which `change` returns `undefined`. */
  filterMap<Result>(change: (message: Message) => Result | undefined): Stream<Result> {
    requireFunction('filterMap', change);
    return this.map(change).filter((result) => result !== undefined) as Stream<Result>;
  }

  /** The state after each message. All listeners share it. An async step waits for the one before. */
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

  /** The same messages, ending when `signal` aborts. */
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
