import { DERIVED } from './flags.js';
import { hooks } from './hooks.js';
import { isReadByMaker, noteMaker } from './makers.js';
import { named } from './naming.js';
import { disturbSleepers, OutsideSignal } from './outside-signal.js';
import { runWithOwner } from './owner.js';
import type { ReadonlySignal } from './readonly-signal.js';
import { renderTurn } from './render-turn.js';
import { report, warn } from './report.js';
import { type AnyStore, subscribeTo, type Unsubscribe } from './store-subscription.js';

/** One subscription, and what the store has said in it. */
interface Session {
  value: unknown;
  hasEmitted: boolean;
  failure?: { error: unknown };
  /** Set once a subject has completed. It cannot change again, and would not repeat its value. */
  isFinal?: boolean;
  /** Undefined while it is subscribing. */
  unsubscribe?: () => void;
  readonly turn: number;
}

/**
 * Any read subscribes, and the subscription ends with the first update that finds no reader. So one
 * reader can make way for the next, and a computed that nobody watches hears of changes for as long
 * as it trusts its own value.
 */
class StoreSignal extends OutsideSignal<unknown> {
  #store: AnyStore;
  #initial: unknown;
  /** The latest, which may be over. */
  #session: Session | undefined;
  #isSubscribed = false;

  constructor(store: AnyStore, initial: unknown) {
    super();
    this.#store = store;
    this.#initial = initial;
    if (__DEV__) {
      noteMaker(this);
    }
  }

  override get(): unknown {
    if (__DEV__ && isReadByMaker(this)) {
      warn(
        'store-made-and-read',
        'A function called fromStore() and read the signal, so it will subscribe again after each value. ' +
          'Call fromStore() in a module, a class field or a view.',
      );
    }
    hooks.server?.catchUp();
    return super.get();
  }

  unwatched(): void {
    this.scheduleUpdate();
  }

  override perform(): void {
    super.perform();
    if (this.subs === undefined) {
      this.#unsubscribe();
    }
  }

  protected latestValue(): unknown {
    const { value, failure } = this.#session!;
    if (failure !== undefined) {
      throw failure.error;
    }
    return value;
  }

  protected lookOutside(): void {
    if (this.subs === undefined && this.#session?.turn !== renderTurn.peek()) {
      // What a cold observable gave one visitor's render is not for the next.
      this.#unsubscribe();
    }
    if (!this.#isSubscribed && !this.#session?.isFinal) {
      runWithOwner(undefined, () => this.#subscribe());
    }
  }

  #subscribe(): void {
    const store = this.#store;
    const before = this.#session;
    const session: Session = { value: this.#initial, hasEmitted: false, turn: renderTurn.peek() };
    this.#session = session;
    this.#isSubscribed = true;
    // So that a turn disturbs the sleeping computeds that have read this.
    renderTurn.flags |= DERIVED;
    this.scheduleUpdate();

    const isCurrent = (): boolean =>
      this.#isSubscribed && this.#session === session && session.failure === undefined;
    const changed = (): void => {
      // What comes during `subscribe` is compared with the last session, below.
      if (session.unsubscribe !== undefined) {
        this.reportChange();
      }
    };
    const next = (emitted?: unknown): void => {
      if (isCurrent()) {
        const last = session.value;
        session.value = store.getState ? store.getState() : emitted;
        session.hasEmitted = true;
        if (this.#isNews(last, session)) {
          changed();
        }
      }
    };
    const error = (reason: unknown): void => {
      if (isCurrent()) {
        session.failure = { error: reason };
        changed();
      }
    };
    const complete = (): void => {
      if (store.getValue && !session.hasEmitted) {
        next(store.getValue());
      }
      session.isFinal = isCurrent() && typeof store.next === 'function';
    };
    try {
      session.unsubscribe = subscribeTo(store, { next, error, complete });
      if (store.getState) {
        next();
      }
    } catch (reason) {
      error(reason);
    }
    if (!before || before.failure || session.failure || this.#isNews(before.value, session)) {
      this.reportChange();
    }
  }

  /** A store that emits the same object again has changed it, as Svelte's do. */
  #isNews(last: unknown, { value, hasEmitted }: Session): boolean {
    return (
      !Object.is(last, value) || (hasEmitted && !this.#store.getState && Object(value) === value)
    );
  }

  #unsubscribe(): void {
    if (this.#isSubscribed) {
      this.#isSubscribed = false;
      disturbSleepers();
      try {
        runWithOwner(undefined, () => this.#session!.unsubscribe?.());
      } catch (error) {
        report(error);
      }
    }
  }
}

/** A store that always has a current value, which `getState()`, `getValue()` or `get()` returns. */
type ValueStore<T> =
  | { getState(): T; subscribe(listener: () => void): Unsubscribe }
  | { getValue(): T; subscribe(listener: () => void): Unsubscribe }
  | { get(): T; subscribe(listener: () => void): () => void };

/** A store or an observable that passes its values to the listener of `subscribe()`. */
interface Subscribable<T, Result = Unsubscribe | void> {
  /** Calls `listener` with each new value, and returns a way to unsubscribe. */
  subscribe(listener: (value: T) => void): Result;
}

/**
 * Turns another library's store or observable into a read-only signal.
 *
 * `fromStore` works with any object that has `subscribe`, such as the stores of Redux, Zustand,
 * RxJS, Svelte, Preact Signals and Nano Stores. The signal is subscribed to the store only while
 * something reads the signal. If an observable fails, reading the signal throws the error. Call
 * `fromStore` once for each store, in a module, a class field or a view.
 *
 * @param store - A store that has a current value.
 * @param initial - The value to use until the store gives a value.
 * @returns A read-only signal of the store's value.
 * @throws A `TypeError` if `store` has no `subscribe` method.
 * @see docs/stores.md#reading-a-store
 *
 * @example
 * const state = fromStore(store);
 * html`<p>${() => state.get().count}</p>`;
 */
export function fromStore<T>(store: ValueStore<T>, initial?: NoInfer<T>): ReadonlySignal<T>;
/**
 * Turns a store that implements Svelte's store contract into a read-only signal. Such a store gives
 * its value as soon as it is subscribed to, so the signal always has a value.
 *
 * @param store - A store whose `subscribe` method returns a function that unsubscribes.
 * @returns A read-only signal of the store's value.
 * @see docs/stores.md#reading-a-store
 */
export function fromStore<T>(store: Subscribable<T, () => void>): ReadonlySignal<T>;
/**
 * Turns an observable that may have no value yet into a read-only signal.
 *
 * @param store - An observable, or any object with a `subscribe` method.
 * @returns A read-only signal of the latest value. It holds `undefined` until the observable emits.
 * @see docs/stores.md#giving-an-initial-value
 */
export function fromStore<T>(store: Subscribable<T>): ReadonlySignal<T | undefined>;
/**
 * Turns an observable into a read-only signal that has an initial value.
 *
 * @param store - An observable, or any object with a `subscribe` method.
 * @param initial - The value to use until the observable emits.
 * @returns A read-only signal of the latest value, or of `initial`.
 * @see docs/stores.md#giving-an-initial-value
 */
export function fromStore<T>(store: Subscribable<T>, initial: NoInfer<T>): ReadonlySignal<T>;
/**
 * Turns an observable into a read-only signal that has an initial value of another type, such as
 * `null`.
 *
 * @param store - An observable, or any object with a `subscribe` method.
 * @param initial - The value to use until the observable emits.
 * @returns A read-only signal of the latest value, or of `initial`.
 * @see docs/stores.md#giving-an-initial-value
 */
export function fromStore<T, Initial>(
  store: Subscribable<T>,
  initial: Initial,
): ReadonlySignal<T | Initial>;
export function fromStore(store: unknown, initial?: unknown): ReadonlySignal<unknown> {
  if (typeof (store as AnyStore | undefined)?.subscribe !== 'function') {
    throw new TypeError(
      named('fromStore() takes a store or an observable: something with subscribe().'),
    );
  }
  return new StoreSignal(store as AnyStore, initial);
}
