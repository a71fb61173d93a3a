const OWN = 'http://app.invalid';

/** Where to go after signing in. `next` comes from a link, so only a path in this app is believed. */
export function nextPage(next: string | null | undefined): string {
  // As a browser reads it, which takes `/\host` and `/<tab>/host` for other sites.
  const url = next?.startsWith('/') && URL.canParse(next, OWN) ? new URL(next, OWN) : undefined;
  return url?.origin === OWN && !url.pathname.startsWith('//')
    ? url.pathname + url.search + url.hash
    : '/notes';
}

/** The path of a page that leads on to `next`. */
export const withNext = (path: string, next: string | null): string =>
  next ? `${path}?next=${encodeURIComponent(next)}` : path;
