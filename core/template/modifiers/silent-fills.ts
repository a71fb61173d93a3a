// A browser fires no event when it restores a form, and neither do some password managers.

import { callDom } from '../native-calls.js';

export interface Fillable {
  /** Whether its control has changed unheard. `isRestore` if the user has just come back. */
  wasFilled(isRestore: boolean): boolean;
  /** Takes the control's value. The result tells the page. */
  takeFill(): () => void;
}

const POLL_INTERVAL = 50;

/** Weak, so that a control that is dropped without being unmounted can be collected. */
const watchers = /* @__PURE__ */ new Set<WeakRef<Fillable>>();
const watchedPages = /* @__PURE__ */ new WeakSet<Document>();

/**
 * Asks `watcher` about its control whenever a fill may have come or is about to matter, until the
 * returned function is called. `root` is the tree that the control is in.
 */
export function watchFills(root: Node, watcher: Fillable): () => void {
  const page = root.ownerDocument ?? (root as Document);
  const reference = new WeakRef(watcher);
  watchers.add(reference);
  // At the root too: a form's events, and a move of the focus inside it, leave no shadow root.
  for (const type of ['focusin', 'focusout', 'submit', 'formdata']) {
    callDom(root, 'addEventListener', type, noticeFills, true);
    page.addEventListener(type, noticeFills, true);
  }
  if (page.defaultView && !watchedPages.has(page)) {
    watchedPages.add(page);
    watchRestores(page.defaultView);
  }
  return () => watchers.delete(reference);
}

function watchRestores(view: Window): void {
  // jsdom has no entries.
  const visit = view.performance.getEntriesByType?.('navigation')[0] as PerformanceNavigationTiming;
  const isReturn = visit?.type === 'back_forward';
  /** Looks again and again while the page loads, and `times` more afterwards. */
  const poll = (times: number): void => {
    view.setTimeout(() => {
      noticeFills(isReturn);
      if (view.document.readyState !== 'complete' || --times > 0) {
        poll(times);
      }
    }, POLL_INTERVAL);
  };
  view.addEventListener('pageshow', ({ persisted }) => {
    noticeFills(isReturn);
    if (persisted) {
      // WebKit resets the inputs that have autocomplete="off" in a task that may follow a timer's.
      poll(10);
    }
  });
  // Chromium restores at some time between the end of parsing and `pageshow`, which one slow
  // image can put off for long.
  if (isReturn) {
    poll(1);
  }
}

function noticeFills(cause: Event | boolean): void {
  // Each step is done for all before the next, since the controls of a group share a signal.
  [...watchers]
    .flatMap((reference) => reference.deref() ?? (watchers.delete(reference), []))
    .filter((watcher) => watcher.wasFilled(cause === true))
    .map((watcher) => watcher.takeFill())
    .forEach((announce) => announce());
}
