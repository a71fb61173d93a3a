// Read at import, since a test may navigate before it makes its fixture.
const first = globalThis.history && { url: location.href, state: history.state as unknown };

let holders = 0;

function restore(): void {
  // A simulated DOM can be moved to another origin, from which the history does not lead back.
  if (first && location.href !== first.url && location.origin === new URL(first.url).origin) {
    history.replaceState(first.state, '', first.url);
    // That is how a router hears of it.
    window.dispatchEvent(new PopStateEvent('popstate', { state: first.state }));
  }
}

/** The page goes back to its first URL when each function that this returned has been called. */
export function holdUrl(): () => void {
  holders++;
  return () => {
    if (--holders === 0) {
      restore();
    }
  };
}
