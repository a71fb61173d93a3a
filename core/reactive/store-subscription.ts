export type Unsubscribe = (() => void) | { unsubscribe(): void };

export interface Observer {
  next(value?: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

/** All that any of the libraries' stores may have. */
export interface AnyStore {
  subscribe(observer: unknown, options?: { signal: AbortSignal }): Unsubscribe | undefined;
  /** Redux and Zustand, which only say that something has happened. */
  getState?(): unknown;
  /** A `BehaviorSubject`. */
  getValue?(): unknown;
  /** Any RxJS subject. */
  next?: unknown;
}

/** Subscribes in the way that `store` expects, and returns the function that unsubscribes. */
export function subscribeTo(store: AnyStore, observer: Observer): () => void {
  const { Observable } = globalThis as { Observable?: new () => object };
  if (typeof Observable === 'function' && store instanceof Observable && !isInterop(store)) {
    // The platform's own returns nothing.
    const controller = new AbortController();
    store.subscribe(observer, { signal: controller.signal });
    return () => controller.abort();
  }
  // Errors cannot go to a second argument, which Svelte calls before each value. The function has
  // the observer's methods for an observable that does not say that it is one.
  const result = store.subscribe(
    isInterop(store) && !store.getState
      ? observer
      : Object.assign((value: unknown) => observer.next(value), observer),
  );
  return () => (typeof result === 'function' ? result() : result?.unsubscribe?.());
}

/** Whether it has the mark by which observable libraries know each other. */
function isInterop(store: object): boolean {
  const { observable = '@@observable' } = Symbol as { observable?: symbol };
  return observable in store || '@@observable' in store;
}
