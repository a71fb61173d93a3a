// What has no owner to take its error: a constructor, an effect that it made, or a lazy definition.

type Listener = (error: unknown) => void;

const listeners = new Set<Listener>();
let restore: (() => void) | undefined;
/** The listener whose view is being rendered at this very moment. */
let blamed: Listener | undefined;

function tell(error: unknown): void {
  (blamed ? [blamed] : [...listeners]).forEach((listener) => listener(error));
}

function onError(event: ErrorEvent): void {
  // Without one, it is a browser's notice, such as of a ResizeObserver's loop.
  if (event.error !== null && event.error !== undefined) {
    event.preventDefault();
    tell(event.error);
  }
}

function divert(): () => void {
  const { onerror } = window;
  const own = Object.getOwnPropertyDescriptor(globalThis, 'reportError');
  // Mocha would end the test from here, even one that expects the error.
  const unlessTaken: OnErrorEventHandler = (...report) =>
    report[4] ?? onerror?.apply(window, report);
  window.onerror = onerror && unlessTaken;
  window.addEventListener('error', onError, true);
  globalThis.reportError = tell;
  return () => {
    window.removeEventListener('error', onError, true);
    if (window.onerror === unlessTaken) {
      window.onerror = onerror;
    }
    if (own === undefined) {
      Reflect.deleteProperty(globalThis, 'reportError');
    } else {
      Object.defineProperty(globalThis, 'reportError', own);
    }
  };
}

/** Gives `listener` the page's uncaught errors, in place of the runner, until the returned function is called. */
export function takeUncaughtErrors(listener: Listener): () => void {
  restore ??= divert();
  listeners.add(listener);
  return () => {
    if (listeners.delete(listener) && listeners.size === 0) {
      restore!();
      restore = undefined;
    }
  };
}

/** Runs `work`. What goes uncaught meanwhile is for `listener` alone. */
export function blaming<Result>(listener: Listener, work: () => Result): Result {
  const outer = blamed;
  blamed = listener;
  try {
    return work();
  } finally {
    blamed = outer;
  }
}
