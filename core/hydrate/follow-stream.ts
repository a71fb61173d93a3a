import { isLoading, readOn, stopReading } from './arrival.js';
import { giveUpSections, onSwap } from './late-sections.js';
import { expectValues, stopExpectingValues } from './sent-values.js';
import { SWAP_EVENT, TIME_LIMIT } from './stream-markup.js';

/** How often to look at a page that is loading, in ms. No observer sees into every shadow root. */
const INTERVAL = 30;
/** How much longer than its server's time limit a stream may be silent, in ms. */
const GRACE = 2000;

/** Each is called as the page arrives, until its work is due. */
const waiting = /* @__PURE__ */ new Set<() => void>();
let hasActed = false;

/** Development only. Whether the visitor may have changed what late markup was rendered for. */
export function mayBeOutdated(): boolean {
  return hasActed;
}

/** Runs `work` when `isReady`, or when the page has been parsed. */
export function whenArrived(isReady: () => boolean, work: () => void): void {
  const attempt = (): void => {
    if (!isLoading() || isReady()) {
      waiting.delete(attempt);
      work();
    }
  };
  waiting.add(attempt);
  attempt();
}

/** Hydrates a page that is still loading as it arrives. */
export function followStream(): void {
  const controller = new AbortController();
  const { signal } = controller;
  const address = (): string => location.pathname + location.search;
  const first = address();
  let lastHeard = performance.now();
  // Chromium tells a page nothing when its connection is lost, and leaves it loading for good.
  const checkForSilence = (): void => {
    const limit = (globalThis as { [TIME_LIMIT]?: number })[TIME_LIMIT];
    if (limit === undefined) {
      lastHeard = performance.now();
    } else if (performance.now() - lastHeard > limit + GRACE) {
      lastHeard = Infinity;
      stopExpectingValues();
      giveUpSections();
    }
  };
  const catchUp = (): void => {
    if (address() !== first) {
      giveUpSections();
    }
    readOn();
    checkForSilence();
    waiting.forEach((attempt) => attempt());
  };
  const timer = setInterval(() => (isLoading() ? catchUp() : end()), INTERVAL);
  const end = (): void => {
    clearInterval(timer);
    controller.abort();
    stopReading();
    stopExpectingValues();
    giveUpSections();
    waiting.forEach((attempt) => attempt());
    if (__DEV__) {
      setTimeout(() => (hasActed = false));
    }
  };
  expectValues();
  document.addEventListener('readystatechange', end, { signal });
  document.addEventListener(
    SWAP_EVENT,
    (event) => {
      lastHeard = performance.now();
      catchUp();
      onSwap(event);
    },
    { signal },
  );
  if (__DEV__) {
    for (const type of ['click', 'input', 'keydown']) {
      addEventListener(type, () => (hasActed = true), { signal, capture: true });
    }
  }
  // After the rest of the script that imports this.
  queueMicrotask(() => signal.aborted || catchUp());
}
