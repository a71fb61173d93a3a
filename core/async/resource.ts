import { Computed } from '../reactive/computed.js';
import { MAY_WRITE } from '../reactive/flags.js';
import { isGlance, untrack } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import { isReadByMaker, noteMaker } from '../reactive/makers.js';
import { named } from '../reactive/naming.js';
import { runWithOwner } from '../reactive/owner.js';
import { type MaybeLive, read, type ReadonlySignal } from '../reactive/readonly-signal.js';
import { renderTurn } from '../reactive/render-turn.js';
import { warn } from '../reactive/report.js';
import { increment } from '../reactive/shortcuts.js';
import { State } from '../reactive/signal.js';
import { Load, type Loader } from './load.js';
import { type Awaitable, waitsOf } from './waiting.js';

/**
 * A read-only signal of a value that loads asynchronously.
 *
 * `get()` returns the last value that was loaded, or `undefined` before the first value has
 * arrived. If the last load failed, `get()` throws the error.
 *
 * @see docs/async.md#showing-the-loading-state-and-refetching
 */
export interface Resource<Value> extends ReadonlySignal<Value | undefined> {
  /** A signal that is `true` while a load is in progress. */
  readonly loading: ReadonlySignal<boolean>;
  /** A signal of the reason why the last load failed, or `undefined` if it did not fail. */
  readonly error: ReadonlySignal<unknown>;
  /**
   * Runs the loader again at once. The resource keeps its last value until the new value arrives.
   */
  refetch(): void;
}

/**
 * The options of `resource`.
 *
 * @see docs/async.md#with-server-side-rendering
 */
export interface ResourceOptions {
  /**
   * A name for the value, used in server-side rendering (SSR). With a key, the value that the
   * server has loaded is sent with the page, and the browser does not load it again. The key must
   * include everything that the loader depends on. If the loader reads a signal, make the key a
   * function that reads the same signal.
   */
  key?: MaybeLive<string>;
}

/** The resources whose error someone is showing, for a boundary to try again. */
const failed = /* @__PURE__ */ new Map<{ expire(): void }, unknown>();

export function refetchWhatThrew(errors: unknown[]): void {
  for (const [loads, error] of [...failed]) {
    if (errors.includes(error)) {
      loads.expire();
    }
  }
}

/** The current load. A new one starts when it is asked for after something that it read changed. */
export class Loads<Value> extends Computed<Load<Value>> {
  readonly loader: Loader<Value>;
  readonly key: MaybeLive<string> | undefined;
  #latest: Load<Value> | undefined;
  #expiries = new State(0);

  constructor(loader: Loader<Value>, key: MaybeLive<string> | undefined) {
    super(() => {
      renderTurn.get();
      this.#expiries.get();
      this.flags |= MAY_WRITE;
      failed.delete(this);
      return (hooks.server?.load(this) as Load<Value> | undefined) ?? this.#next();
    });
    this.loader = loader;
    this.key = key;
    hooks.hydration?.watchKey(key);
  }

  #next(): Load<Value> {
    const previous = this.#latest;
    const load = (this.#latest = new Load(previous));
    load.current = this;
    runWithOwner(undefined, () => previous?.abort());
    load.start((context) => {
      // In the loader's place, the key tells what the value depends on.
      const key = load.hasValue ? undefined : read(this.key);
      const sent = key === undefined ? undefined : hooks.hydration?.take(key);
      return sent === undefined ? this.loader(context) : (sent.value as Value);
    });
    if (untrack(() => waitsOf(this)).length > 0) {
      load.isProvisional = true;
      load.hasValue = previous?.hasValue ?? false;
    }
    return load;
  }

  /** The current load. Its end is followed too. */
  follow(): Load<Value> {
    const load = this.get();
    load.get();
    return load;
  }

  expire(): void {
    failed.delete(this);
    increment(this.#expiries);
  }

  override unwatched(): void {
    super.unwatched();
    const load = this.#latest;
    if (isGlance || load === undefined) {
      // Plain code that asks now and then must still get a value in the end.
      failed.delete(this);
      return;
    }
    // One reader may be leaving only to make way for the next.
    queueMicrotask(() => {
      if (this.subs === undefined && load === this.#latest && (load.failure || !load.peek())) {
        load.abort();
        this.expire();
      }
    });
  }
}

class Status<Value> extends Computed<Value> implements Awaitable {
  readonly isStatus = true;
}

class LoadedValue<Value> extends Computed<Value | undefined> implements Resource<Value>, Awaitable {
  readonly loading: ReadonlySignal<boolean>;
  readonly error: ReadonlySignal<unknown>;
  #loads: Loads<Value>;

  constructor(loads: Loads<Value>) {
    super(() => {
      const { value, failure } = loads.follow();
      if (failure !== undefined) {
        failed.set(loads, failure.error);
        throw failure.error;
      }
      return value;
    });
    this.#loads = loads;
    if (__DEV__) {
      noteMaker(this);
    }
    this.loading = new Status(() => !loads.follow().peek());
    this.error = new Status(() => loads.follow().failure?.error);
  }

  override get(): Value | undefined {
    if (__DEV__ && isReadByMaker(this)) {
      warn(
        'resource-made-and-read',
        'A function made a resource and read it, so it will make a new resource each time the value arrives. ' +
          'Create the resource in a class field or a view, or read it in a binding: ${() => user.get()}.',
      );
    }
    return super.get();
  }

  isWaiting(): boolean {
    const load = this.#loads.follow();
    return !load.hasValue && !load.peek();
  }

  refetch(): void {
    this.#loads.expire();
    this.loading.peek();
  }
}

/**
 * Creates a signal whose value is loaded by an async function.
 *
 * The loader runs when the resource is first read. It runs again when a signal changes that it read
 * before its first `await`. A new load aborts the load that it replaces, and the resource keeps its
 * last value in the meantime. When nothing reads the resource any more, a load that is in progress
 * is aborted.
 *
 * @param loader - A function that returns the value, or a promise of the value. It receives
 *   `{ signal }`, an `AbortSignal` that you can pass to `fetch`.
 * @param options - The `key` for server-side rendering.
 * @returns The resource: a signal of the value, with `loading`, `error` and `refetch()`.
 * @throws A `TypeError` if `loader` is not a function.
 * @see docs/async.md#loading-again-when-a-signal-changes
 *
 * @example
 * const user = resource(({ signal }) => loadUser(id.get(), signal));
 */
export function resource<Value>(loader: Loader<Value>, options?: ResourceOptions): Resource<Value> {
  if (typeof loader !== 'function') {
    throw new TypeError(named('resource() takes a function that loads: resource(() => fetch(…)).'));
  }
  return new LoadedValue(new Loads(loader, options?.key));
}
