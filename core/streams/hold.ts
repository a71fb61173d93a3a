import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { signal } from '../reactive/signal.js';
import { requireFunction } from './require-function.js';
import type { Stream } from './stream.js';

/**
 * Turns a stream into a signal of its latest message, so that a template can show the message.
 *
 * `hold` starts listening at once, and stops when its owner is disposed. The owner is the
 * component, view or effect that called `hold`.
 *
 * @param stream - The stream to listen to.
 * @returns A read-only signal of the latest message. It holds `undefined` until the first message.
 * @see docs/streams.md#showing-the-latest-message
 *
 * @example
 * const total = hold(clicks.fold(0, (count) => count + 1), 0);
 */
export function hold<Message>(stream: Stream<Message>): ReadonlySignal<Message | undefined>;
/**
 * Turns a stream into a signal of its latest message, with an initial value.
 *
 * @param stream - The stream to listen to.
 * @param initial - The value of the signal until the first message.
 * @returns A read-only signal of the latest message, or of `initial`.
 * @see docs/streams.md#showing-the-latest-message
 */
export function hold<Message, Initial = Message>(
  stream: Stream<Message>,
  initial: Initial,
): ReadonlySignal<Message | Initial>;
export function hold(stream: Stream<unknown>, initial?: unknown): ReadonlySignal<unknown> {
  requireFunction('hold', stream?.listen, 'a stream');
  const latest = signal(initial);
  stream.listen((message) => latest.set(message));
  return latest;
}
