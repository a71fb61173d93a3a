import { Scope } from '../reactive/scope.js';
import { ambientOwner, hasEnded } from './ambient.js';
import { Fold, type Step } from './fold.js';
import { requireFunction } from './require-function.js';

/** Takes messages. It is an event listener too, and its methods may be passed on alone. */
export interface Sink<Message> {
  send: (message: Message) => void;
  sendMany: (messages: Iterable<Message>) => void;
  /** Sends what the promise resolves to, unless the caller's owner has ended by then. */
  sendAsync: (message: PromiseLike<Message>) => Promise<void>;
  handleEvent: (event: Message) => void;
  /** A sink that changes each message and sends it here. */
  contraMap<Input>(change: (input: Input) => Message): Sink<Input>;
  /** As `contraMap`, leaving out the messages for which `change` returns `undefined`. */
  contraFilterMap<Input>(change: (input: Input) => Message | undefined): Sink<Input>;
  /** A sink that keeps a state, and sends it here after each message. */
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
