import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { signal } from '../reactive/signal.js';
import { requireFunction } from './require-function.js';
import type { Stream } from './stream.js';

/**
 * A signal of the latest message of `stream`. It listens until its owner ends.
 *
 * @example
 * const total = hold(clicks.fold(0, (count) => count + 1), 0);
 */
export function hold<Message>(stream: Stream<Message>): ReadonlySignal<Message | undefined>;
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
