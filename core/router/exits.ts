// The page keeps running after the visitor has set out for another document. A page load that the
// router started then, for an answer that comes late, would cancel the visitor's own.

let exits = 0;

/** Call when the router gives a navigation to the browser. Safari on iOS has no `beforeunload`. */
export function noteExit(): void {
  exits++;
}

/** Runs `wait`, which can ask whether the visitor has set out for another document in the meantime. */
export async function watchingExits<T>(wait: (hasLeft: () => boolean) => Promise<T>): Promise<T> {
  const before = exits;
  // A function of its own, or the end of one wait would remove the listener of another.
  const listener = (): void => noteExit();
  // Only for the time of the wait, since the listener may keep a page out of the back/forward cache.
  globalThis.addEventListener?.('beforeunload', listener, { once: true });
  try {
    return await wait(() => exits !== before);
  } finally {
    globalThis.removeEventListener?.('beforeunload', listener);
  }
}
