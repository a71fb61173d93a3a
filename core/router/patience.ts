import { loadsUnderWay } from '../async/load.js';

/** How long to go on after the last sign that the page is still filling, in ms. */
const PATIENCE = 2000;
/** A load may never end. */
const LIMIT = 30_000;

type Kind = 'scroll' | 'focus';

const tries = /* @__PURE__ */ new Map<Kind, AbortController>();

/** Ends the tries of one kind, or of both. */
export function stopTrying(kind?: Kind): void {
  tries.forEach((controller, each) => (kind ?? each) === each && controller.abort());
}

/**
 * Calls `attempt` now and at each frame, until it returns true, the user acts, or the page has long
 * had its data. `attempt` may call `stay`, if it sees a sign of its own that more is to come.
 */
export function keepTrying(
  kind: Kind,
  attempt: (isFilling: boolean, stay: () => void) => boolean,
): void {
  const controller = new AbortController();
  const { signal } = controller;
  stopTrying(kind);
  tries.set(kind, controller);
  const inputs = ['keydown', 'pointerdown', ...(kind === 'scroll' ? ['wheel', 'touchstart'] : [])];
  for (const type of inputs) {
    addEventListener(type, () => controller.abort(), { signal, passive: true, capture: true });
  }
  const start = performance.now();
  let lastSign = start;
  const stay = (): void => void (lastSign = performance.now());
  const step = (): void => {
    // A simulated DOM may have been taken down.
    if (signal.aborted || globalThis.document === undefined) {
      return;
    }
    const isFilling = loadsUnderWay.size > 0 || document.readyState !== 'complete';
    if (isFilling) {
      stay();
    }
    if (
      attempt(isFilling, stay) ||
      performance.now() > Math.min(lastSign + PATIENCE, start + LIMIT)
    ) {
      controller.abort();
    } else {
      globalThis.requestAnimationFrame?.(step);
    }
  };
  step();
}
