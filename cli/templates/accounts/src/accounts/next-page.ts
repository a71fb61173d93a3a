const OWN = 'http://app.invalid';

/** Where to go after signing in. `next` comes from a link, so only a path in this app is accepted. */
export function nextPage(next: string | null | undefined): string {
  // Parse it as a browser does, to prevent an open redirect: `/\host` and `/<tab>/host` are other sites.
  const url = next?.startsWith('/') && URL.canParse(next, OWN) ? new URL(next, OWN) : undefined;
  return url?.origin === OWN && !url.pathname.startsWith('//')
    ? url.pathname + url.search + url.hash
    : '/notes';
}

/** Adds `next` to a path, so that the visitor goes there after signing in. */
export const withNext = (path: string, next: string | null): string =>
  next ? `${path}?next=${encodeURIComponent(next)}` : path;
