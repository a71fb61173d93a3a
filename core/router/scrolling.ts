import { keepTrying } from './patience.js';

export type Position = [left: number, top: number];

const STORAGE_KEY = 'sconce-scroll';
const MAX_REMEMBERED = 200;

/** By the key in each history entry's state. */
let positions = /* @__PURE__ */ new Map<unknown, Position>();
let entryKey: unknown;

/**
 * Takes scrolling over from the browser, which would restore it before the route has rendered.
 * Returns where the current entry was left, if it has been shown before.
 */
export function manageScrolling(signal: AbortSignal): Position | undefined {
  try {
    positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]') as []);
  } catch {
    // Without storage, positions last until a reload.
  }
  const takeOver = (): unknown => (history.scrollRestoration = 'manual');
  // A reload is the browser's to restore.
  const handBack = (): void => {
    history.scrollRestoration = 'auto';
    leaveEntry();
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...positions].slice(-MAX_REMEMBERED)));
    } catch {
      // As above.
    }
  };
  if (document.readyState === 'complete') {
    takeOver();
  }
  addEventListener('pageshow', takeOver, { signal });
  addEventListener('pagehide', handBack, { signal });
  signal.addEventListener('abort', handBack);
  return enterEntry();
}

/** Remembers where the entry that is being left was scrolled to. */
export function leaveEntry(): void {
  positions.set(entryKey, [scrollX, scrollY]);
}

/** Whether the history is still at the entry that the router last saw. */
export function isSameEntry(): boolean {
  return (history.state as { sconce?: unknown } | null)?.sconce === entryKey;
}

/** The state of a new entry. Set with its address, since Safari allows only 100 calls in 10 seconds. */
export function newEntryState(): object {
  return { sconce: Math.random() };
}

/** Gives the current entry a key if it has none. Returns where it was left. */
export function enterEntry(): Position | undefined {
  const state = history.state as { sconce?: unknown } | null;
  entryKey = state?.sconce ?? Math.random();
  if (state?.sconce === undefined) {
    history.replaceState({ ...state, sconce: entryKey }, '');
  }
  return positions.get(entryKey);
}

/** Scrolls to `position`, and keeps trying while data is still filling the page. */
export function scrollToPosition([left, top]: Position): void {
  keepTrying('scroll', () => {
    // jsdom logs an error for `scrollTo`.
    if (left || top || scrollX || scrollY) {
      scrollTo({ left, top, behavior: 'instant' });
    }
    return Math.abs(scrollY - top) < 1;
  });
}
