import { elementsIn } from '../template/elements-in.js';

type Position = [left: number, top: number];

const STORAGE_KEY = 'sconce-scroll';
/** How long a page may take to fill with its data, in ms. */
export const PATIENCE = 2000;
const MAX_REMEMBERED = 200;

/** By the key in each history entry's state. */
let positions = /* @__PURE__ */ new Map<unknown, Position>();
let entryKey: unknown;
let restoring: AbortController | undefined;

/** Takes scrolling over from the browser, which would restore it before the route has rendered. */
export function manageScrolling(signal: AbortSignal): void {
  try {
    positions = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]') as []);
  } catch {
    // Without storage, positions last until a reload.
  }
  enterEntry();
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
}

/** Remembers where the entry that is being left was scrolled to. */
export function leaveEntry(): void {
  restoring?.abort();
  positions.set(entryKey, [scrollX, scrollY]);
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

/** Scrolls to a position or a `#fragment`, and keeps trying while data is still filling the page. */
export function scrollToTarget(target: Position | string): void {
  restoring?.abort();
  const { signal } = (restoring = new AbortController());
  for (const type of ['wheel', 'touchstart', 'keydown', 'pointerdown']) {
    addEventListener(type, () => restoring?.abort(), { signal, passive: true });
  }
  const deadline = performance.now() + PATIENCE;
  const attempt = (): void => {
    if (signal.aborted) {
      return;
    }
    const element = typeof target === 'string' ? findFragment(target) : undefined;
    const [left, top] = typeof target === 'string' ? [0, 0] : target;
    // jsdom has no `scrollIntoView`, and logs an error for `scrollTo`.
    if (element !== undefined) {
      Element.prototype.scrollIntoView?.call(element);
    } else if (left || top || scrollX || scrollY) {
      scrollTo({ left, top, behavior: 'instant' });
    }
    const isDone =
      typeof target === 'string'
        ? element !== undefined || target === ''
        : Math.abs(scrollY - top) < 1;
    if (isDone || performance.now() > deadline) {
      restoring!.abort();
    } else {
      requestAnimationFrame(attempt);
    }
  };
  attempt();
}

function findFragment(hash: string): Element | undefined {
  const name = hash.slice(1);
  return name === ''
    ? undefined
    : elementsIn(document.childNodes).find(({ id }) => id === name || encodeURI(id) === name);
}
