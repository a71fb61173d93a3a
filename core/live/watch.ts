import { type Resource, resource } from '../async/resource.js';
import { isWaiting, waitsOf } from '../async/waiting.js';
import { Computed } from '../reactive/computed.js';
import { hooks, isRenderingOnServer } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { type MaybeLive, read } from '../reactive/readonly-signal.js';
import { type Query, targets } from './callable.js';
import { encodeInput } from './encode-input.js';
import { feedOf, type FeedState } from './feeds.js';
import { joinTabs } from './reconnect.js';

/** The input of a watch, as a plain or a live value. It is optional if it may be `undefined`. */
type WatchArguments<Input> = undefined extends Input
  ? [input?: MaybeLive<Input>]
  : [input: MaybeLive<Input>];

/** A load that never ends by itself: the feed's next state replaces it. */
const pending = (): Promise<never> => new Promise(() => {});

/**
 * Subscribes to a query, so that its result stays up to date as the data changes (a live query).
 *
 * The watch runs only while something reads it. Its value is `undefined` until the first result
 * arrives. It works with `suspense`, and throws a `CallError` to the nearest error boundary if the
 * query fails. During server-side rendering, the query runs once, and its result is sent with the
 * page.
 *
 * @param query - A query, or the `list` or `fetch` method of a model.
 * @param input - The query's input. If it is a signal or a function, the watch subscribes again
 *   whenever the input changes.
 * @returns A resource that holds the latest result.
 * @throws A `TypeError` if `query` is not a query.
 * @see docs/watches.md#watching-a-query
 *
 * @example
 * const messages = watch(recent, () => room.get());
 */
export function watch<Input, Output>(
  query: Query<Input, Output>,
  ...[input]: WatchArguments<Input>
): Resource<Output> {
  const target = targets.get(query);
  if (target?.kind !== 'query') {
    throw new TypeError(
      named(
        "watch() takes a query, or a model's list or fetch, and then its input: watch(recent, room).",
      ),
    );
  }
  const encoded = new Computed(() => encodeInput(target.name, read(input)));
  const key = (): string => `${target.name} ${encoded.get()}`;
  // A test renders as a server does inside its page, where there are only stubs.
  if (!target.isStub || isRenderingOnServer()) {
    const call = query as (input: unknown) => Promise<Output>;
    return resource(() => call(read(input)), { key: target.name && key });
  }

  hooks.hydration?.watchKey(key);
  let last: FeedState | undefined;
  return resource(() => {
    const text = encoded.get();
    if (waitsOf(encoded).some(isWaiting)) {
      return pending();
    }
    joinTabs();
    const sent = hooks.hydration?.take(key());
    if (sent?.value instanceof Promise) {
      return pending();
    }
    const feed = feedOf(key(), target.name!, text, sent ? { value: sent.value } : {});
    // With nothing new, only `refetch` or a boundary's retry can have asked.
    if (feed.peek() === last && feed.isLive) {
      feed.refetch();
    }
    last = feed.follow();
    if (last.error !== undefined) {
      throw last.error;
    }
    return 'value' in last ? (last.value as Output) : pending();
  });
}
