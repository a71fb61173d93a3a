import type { DetailsOf } from '../component/component-types.js';
import { computed } from '../reactive/computed.js';
import { effect } from '../reactive/effect.js';
import { named } from '../reactive/naming.js';
import { isLive, type Live, read } from '../reactive/readonly-signal.js';
import { report } from '../reactive/report.js';
import { requireFunction } from './require-function.js';
import { createStream, type Stream } from './stream.js';

type MessageOf<Source> = Source extends Stream<infer Message> ? Message : never;

/** The messages of all `streams`, as they come. It ends when all have. */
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

/** Each new value of a signal, as an effect would see it. The present one is not sent. */
export function changes<Value>(source: Live<Value>): Stream<Value> {
  if (!isLive(source)) {
    throw new TypeError(named('changes() needs a signal, or a function that reads some.'));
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

/** The patches of a `signalList` or `signalMap`. */
export function patches<Patch>(collection: {
  onPatch(listener: (patch: Patch) => void): () => void;
}): Stream<Patch> {
  requireFunction('patches', collection?.onPatch, 'a signalList or a signalMap');
  return createStream((output) => collection.onPatch((patch) => output.next(patch)));
}

/** The events of one type on `target`. It listens only while someone listens to it. */
export function events<Target extends EventTarget, Name extends keyof DetailsOf<Target> & string>(
  target: Target,
  type: Name,
  options?: AddEventListenerOptions,
): Stream<CustomEvent<DetailsOf<Target>[Name]>>;
export function events<Name extends keyof AllEvents>(
  target: EventTarget,
  type: Name,
  options?: AddEventListenerOptions,
): Stream<AllEvents[Name]>;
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
 * The values of an async iterable, read no faster than the slowest loop takes them. It is closed
 * when the last listener leaves. Given a function, the stream calls that for each new start.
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
