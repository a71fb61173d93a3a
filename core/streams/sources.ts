import type { DetailsOf } from '../component/component-types.js';
import { computed } from '../reactive/computed.js';
import { effect } from '../reactive/effect.js';
import { named } from '../reactive/naming.js';
import { isLive, type Live, read } from '../reactive/readonly-signal.js';
import { report } from '../reactive/report.js';
import { requireFunction } from './require-function.js';
import { createStream, type Stream } from './stream.js';

/** The type of a stream's messages. */
type MessageOf<Source> = Source extends Stream<infer Message> ? Message : never;

/**
 * Combines several streams into one stream.
 *
 * Messages are passed on in the order in which they arrive. The combined stream ends when all of
 * the streams have ended.
 *
 * @param streams - The streams to combine.
 * @returns A stream of the messages of all the streams.
 * @throws A `TypeError` if an argument is not a stream.
 * @see docs/streams.md#listening-to-dom-events
 */
export function merge<Sources extends AsyncIterable<unknown>[]>(
  ...streams: Sources
): Stream<MessageOf<Sources[number]>> {
  const sources = streams as unknown as Stream<never>[];
  sources.forEach((source) => requireFunction('merge', source?.subscribe, 'streams'));
  return createStream((output) => {
    let open = sources.length;
    const stops = sources.map((source) =>
      source.subscribe({
        next: (message) => output.next(message),
        fail: (error) => output.fail(error),
        end: () => --open === 0 && output.end(),
        busy: () => output.busy?.(),
      }),
    );
    if (sources.length === 0) {
      output.end();
    }
    return () => stops.forEach((stop) => stop());
  });
}

/**
 * Creates a stream of the new values of a signal.
 *
 * The current value is not sent. Values arrive as an effect would see them, so several writes in
 * one update give one message.
 *
 * @param source - A signal, or a function that reads signals.
 * @returns A stream of the new values.
 * @throws A `TypeError` if `source` is neither a signal nor a function.
 * @see docs/streams.md#streams-from-signals-and-collections
 */
export function changes<Value>(source: Live<Value>): Stream<Value> {
  if (!isLive(source)) {
    throw new TypeError(named('changes() needs a signal, or a function that reads signals.'));
  }
  const value = computed(() => read(source));
  return createStream((output) => {
    let isFirst = true;
    return effect(() => {
      const wasFirst = isFirst;
      isFirst = false;
      try {
        const current = value.get();
        return wasFirst || output.next(current);
      } catch (error) {
        output.fail(error);
      }
    });
  });
}

/**
 * Creates a stream of the edits to a `signalList` or a `signalMap`.
 *
 * Each message is a patch that describes one edit, and is sent immediately after that edit.
 *
 * @param collection - The list or the map.
 * @returns A stream of the patches.
 * @throws A `TypeError` if `collection` has no `onPatch` method.
 * @see docs/streams.md#streams-from-signals-and-collections
 */
export function patches<Patch>(collection: {
  onPatch(listener: (patch: Patch) => void): () => void;
}): Stream<Patch> {
  requireFunction('patches', collection?.onPatch, 'a signalList or a signalMap');
  return createStream((output) => collection.onPatch((patch) => output.next(patch)));
}

/**
 * Creates a stream of the DOM events of one type.
 *
 * The event listener is attached only while something listens to the stream. If `target` is a
 * component that declares the event, the type of `detail` is inferred.
 *
 * @param target - The element, or any other `EventTarget`, to listen to.
 * @param type - The name of the event.
 * @param options - The options of `addEventListener`. With `once`, the stream ends after one event.
 * @returns A stream of the events.
 * @see docs/streams.md#listening-to-dom-events
 */
export function events<Target extends EventTarget, Name extends keyof DetailsOf<Target> & string>(
  target: Target,
  type: Name,
  options?: AddEventListenerOptions,
): Stream<CustomEvent<DetailsOf<Target>[Name]>>;
/**
 * Creates a stream of a standard DOM event, such as `click`. The type of the event is inferred from
 * its name.
 *
 * @param target - The element, or any other `EventTarget`, to listen to.
 * @param type - The name of the event.
 * @param options - The options of `addEventListener`. With `once`, the stream ends after one event.
 * @returns A stream of the events.
 * @see docs/streams.md#listening-to-dom-events
 */
export function events<Name extends keyof AllEvents>(
  target: EventTarget,
  type: Name,
  options?: AddEventListenerOptions,
): Stream<AllEvents[Name]>;
/**
 * Creates a stream of events with any other name. You can give the type of the event as a type
 * argument.
 *
 * @param target - The element, or any other `EventTarget`, to listen to.
 * @param type - The name of the event.
 * @param options - The options of `addEventListener`. With `once`, the stream ends after one event.
 * @returns A stream of the events.
 * @see docs/streams.md#listening-to-dom-events
 */
export function events<Type extends Event = CustomEvent<unknown>>(
  target: EventTarget,
  type: string,
  options?: AddEventListenerOptions,
): Stream<Type>;
export function events(
  target: EventTarget,
  type: string,
  options?: AddEventListenerOptions,
): Stream<Event> {
  requireFunction('events', target?.addEventListener, 'an EventTarget');
  return createStream((output) => {
    const listener = (event: Event): void => {
      output.next(event);
      if (options?.once) {
        output.end();
      }
    };
    target.addEventListener(type, listener, options);
    return () => target.removeEventListener(type, listener, options);
  });
}

type AllEvents = HTMLElementEventMap & Omit<WindowEventMap, keyof HTMLElementEventMap>;

type Values<Value> = AsyncIterable<Value> | Iterable<Value>;

/**
 * Turns an async iterable, such as the result of an async generator, into a stream.
 *
 * The stream reads the iterable no faster than its slowest loop takes the messages. The iterable is
 * closed when the last listener leaves.
 *
 * @param source - An async or ordinary iterable, or a function that returns one. A function is
 *   called each time the stream starts, so the stream can start again after all of its listeners
 *   have left.
 * @returns A stream of the values, which ends when the iterable ends.
 * @throws A `TypeError` if `source` is neither an iterable nor a function.
 * @see docs/streams.md#streams-from-async-iterables
 */
export function from<Value>(source: Values<Value> | (() => Values<Value>)): Stream<Value> {
  const openerOf = (values: unknown): (() => unknown) =>
    (values as AsyncIterable<Value>)?.[Symbol.asyncIterator] ??
    (values as Iterable<Value>)?.[Symbol.iterator];
  requireFunction('from', openerOf(source) ?? source, 'an async iterable');
  return createStream((output) => {
    let iterator: AsyncIterator<Value>;
    let isOpen = true;
    const pump = async (): Promise<void> => {
      try {
        const values = typeof source === 'function' ? source() : source;
        requireFunction('from', openerOf(values), 'an async iterable');
        iterator = openerOf(values).call(values) as AsyncIterator<Value>;
        for (let step = await iterator.next(); isOpen && !step.done;) {
          output.next(step.value);
          await output.busy?.();
          step = isOpen ? await iterator.next() : step;
        }
      } catch (error) {
        if (isOpen) {
          output.fail(error);
        }
      }
      if (isOpen) {
        isOpen = false;
        output.end();
      }
    };
    void pump();
    return () => {
      if (isOpen) {
        isOpen = false;
        // No listener is left to take an error.
        Promise.resolve(iterator.return?.()).catch(report);
      }
    };
  });
}
