import { fromWire } from '../../../core/async/wire.js';
import { applyPatch, diff, type Patch } from '../../../core/live/patch.js';
import type { Update } from '../../../core/live/protocol.js';
import { encodeError, encodeResult } from '../calls/encode.js';
import type { CallContext, Grant, Operation, User } from '../calls/operation.js';
import { runFor } from '../calls/perform.js';
import { type Service, serviceFor } from '../calls/service.js';
import type { ChangeFeed } from './change-feed.js';
import { LiveResult, type Outcome } from './live-result.js';

/** One result of a watch, encoded once for all who get it. */
export interface Snapshot {
  /** The update for a page that has nothing. */
  whole(): string;
  /** The update for one that has the snapshot `after`. */
  readonly patch?: { readonly after: number; readonly text: string };
  readonly number: number;
}

let lastNumber = 0;

/** It lets go of `make`, and so of the result before. */
function once(make: (() => unknown) | undefined): () => unknown {
  let value: unknown;
  return () => {
    value = make ? make() : value;
    make = undefined;
    return value;
  };
}

export function errorSnapshot(service: Service, error: unknown): Snapshot {
  const text = encodeError(service, error);
  return { whole: () => text, number: ++lastNumber };
}

/** Whom a watch is run for. Its sharers agree in all that its `run` looks at. */
export interface Watched {
  readonly operation: Operation;
  readonly input: unknown;
  readonly grant: Grant;
  readonly user: User | undefined;
  readonly request: Request;
}

/** One query that is kept current, for all who are sure to get the same from it. */
export class SharedWatch {
  readonly listeners = new Set<() => void>();
  readonly live: LiveResult<unknown>;
  snapshot: Snapshot | undefined;
  #service: Service;
  #operation: Operation;
  /** What the operation was known to depend on when this was made. */
  #dependsOn: Operation['dependsOn'];
  /** The result as pages have it. It is a copy, since `run` may change what it once returned. */
  #last: (() => unknown) | undefined;

  constructor(service: Service, feed: ChangeFeed, watched: Watched) {
    const { operation, input, grant } = watched;
    this.#service = service;
    this.#operation = operation;
    this.#dependsOn = operation.dependsOn;
    const context = this.#contextFor(watched);
    this.live = new LiveResult(
      service,
      feed,
      () => runFor(service, operation, input, context, grant),
      (outcome) => this.#take(outcome),
    );
  }

  /** Whether the operation has turned out to look at more than its sharers have in common. */
  get isTooWide(): boolean {
    return this.#dependsOn !== this.#operation.dependsOn;
  }

  #contextFor({ operation, user, request }: Watched): CallContext {
    const look = <Value>(field: 'user' | 'request', value: Value): Value => {
      if (this.#dependsOn === field || this.#dependsOn === 'request') {
        return value;
      }
      operation.dependsOn = operation.dependsOn === 'request' ? 'request' : field;
      // Caught or not, this run's result goes to nobody.
      throw new Error(`This watch is being run again, since it depends on the ${field}.`);
    };
    return {
      get user() {
        return look('user', user);
      },
      get request() {
        return look('request', request);
      },
      get headers() {
        return new Headers();
      },
    };
  }

  #take(outcome: Outcome<unknown>): void {
    const before = this.snapshot;
    if (this.isTooWide) {
      this.snapshot = undefined;
    } else {
      try {
        if ('error' in outcome) {
          throw outcome.error;
        }
        this.snapshot = this.#advanceTo(outcome.value);
      } catch (error) {
        const snapshot = errorSnapshot(this.#service, error);
        this.snapshot = !this.#last && before?.whole() === snapshot.whole() ? before : snapshot;
        this.#last = undefined;
      }
    }
    if (this.snapshot !== before || this.isTooWide) {
      this.listeners.forEach((listener) => listener());
    }
    // Once the pages have their update, so that neither they nor the next change wait for it.
    this.#last?.();
  }

  #advanceTo(result: unknown): Snapshot {
    const encode = (patch: Patch): string => encodeResult(this.#operation.name, { patch });
    const last = this.#last;
    const before = last?.();
    const patch = last === undefined ? { value: result } : diff(before, result);
    if (patch === undefined) {
      return this.snapshot!;
    }
    const text = encode(patch);
    // Read back as a page does, which copies only what has changed.
    const copy = once(() => applyPatch(before, (fromWire(text) as Update).patch));
    this.#last = copy;
    let whole = last === undefined ? text : undefined;
    return {
      whole: () => (whole ??= encode({ value: copy() })),
      patch: last && { after: this.snapshot!.number, text },
      number: ++lastNumber,
    };
  }
}

/** A backend's watches, each for as long as it has a listener. */
export class SharedWatches {
  readonly service: Service;
  readonly feed: ChangeFeed;
  #byKey = new Map<string, SharedWatch>();

  constructor(service: Service, feed: ChangeFeed) {
    this.service = service;
    this.feed = feed;
  }

  join(key: string, watched: Watched, listener: () => void): SharedWatch {
    const watch =
      this.#byKey.get(key) ??
      new SharedWatch(serviceFor(this.service, watched.operation), this.feed, watched);
    this.#byKey.set(key, watch);
    watch.listeners.add(listener);
    return watch;
  }

  leave(key: string, listener: () => void): void {
    const watch = this.#byKey.get(key);
    if (watch?.listeners.delete(listener) && watch.listeners.size === 0) {
      watch.live.stop();
      this.#byKey.delete(key);
    }
  }
}
