import { Scope } from '../reactive/scope.js';
import { ambientOwner, hasEnded } from './ambient.js';
import { Fold, type Step } from './fold.js';
import { requireFunction } from './require-function.js';

/**
 * An object that takes messages. You can use a sink as an event listener. Its methods do not depend
 * on `this`, so you can pass them as callbacks.
 *
 * @see docs/streams.md#turning-events-into-messages
 */
export interface Sink<Message> {
  /** Sends one message, synchronously. */
  send: (message: Message) => void;
  /** Sends each of the messages in order, synchronously. */
  sendMany: (messages: Iterable<Message>) => void;
  /**
   * Sends the value of a promise when the promise resolves. Nothing is sent if the caller's owner
   * has been disposed by then. The returned promise resolves when the wait is over. If the given
   * promise rejects, its error is handled as an error of the stream.
   */
  sendAsync: (message: PromiseLike<Message>) => Promise<void>;
  /** Sends an event as a message. This method makes the sink usable as an event listener. */
  handleEvent: (event: Message) => void;
  /**
   * Creates a sink that converts each input to a message, and sends the message to this sink.
   *
   * @param change - A function that converts an input to a message.
   * @returns The new sink.
   */
  contraMap<Input>(change: (input: Input) => Message): Sink<Input>;
  /**
   * Creates a sink that converts each input to a message as `contraMap` does, but can drop inputs.
   *
   * @param change - A function that returns the message, or `undefined` to send nothing.
   * @returns The new sink.
   */
  contraFilterMap<Input>(change: (input: Input) => Message | undefined): Sink<Input>;
  /**
   * Creates a sink that keeps a state, and sends the new state to this sink after each input.
   *
   * @param initial - The state before the first input.
   * @param step - A function that receives the state and an input, and returns the new state. It
   *   can be async.
   * @returns The new sink.
   */
  contraFold<Input>(initial: Message, step: Step<Message, Input>): Sink<Input>;
}

/** `fail` takes the errors of whatever feeds the sink. */
export function createSink<Message>(
  send: (message: Message) => void,
  fail: (error: unknown) => void,
): Sink<Message> {
  const feeding = <Input>(pass: (input: Input) => unknown): Sink<Input> =>
    createSink((input) => {
      try {
        pass(input);
      } catch (error) {
        fail(error);
      }
    }, fail);

  return {
    send,
    handleEvent: send,
    sendMany(messages) {
      for (const message of messages) {
        send(message);
      }
    },
    async sendAsync(message) {
      const owner = ambientOwner();
      // It also ends when the owner runs again.
      const wait = new Scope().attach(owner);
      const isWanted = (): boolean => !hasEnded(wait) && !hasEnded(owner);
      await Promise.resolve(message).then(
        (value) => isWanted() && send(value),
        (error: unknown) => isWanted() && fail(error),
      );
      wait.dispose();
    },
    contraMap(change) {
      requireFunction('contraMap', change);
      return feeding((input) => send(change(input)));
    },
    contraFilterMap(change) {
      requireFunction('contraFilterMap', change);
      return feeding((input) => {
        const message = change(input);
        return message !== undefined && send(message);
      });
    },
    contraFold(initial, step) {
      requireFunction('contraFold', step);
      const fold = new Fold(initial, step);
      fold.output = { next: send, fail, end() {} };
      return feeding((input) => fold.next(input));
    },
  };
}
