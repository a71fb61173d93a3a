import { navigations } from './arrival.js';
import { watchingExits } from './exits.js';
import { type Match, matchRoutes, topMatch } from './match.js';
import type { Route } from './route.js';

/** What the router needs to know of an outlet that is in the page. */
export interface Mounted {
  routes(): readonly Route[];
  /** The outlets in the page that it shows, if `match` would keep that page. */
  outletsFor(match: Match): Iterable<Mounted>;
  /** Whether a server rendered it. */
  readonly isServed: boolean;
}

/** The outlets that stand in no other. */
export const outermost = /* @__PURE__ */ new Set<Mounted>();

/** For each branch of outlets, the innermost route that is known to match `url`. */
export function routesFor(url: URL): Route[] {
  const search = (outlets: Iterable<Mounted>, outer: Match): Route[] =>
    [...outlets].flatMap((outlet) => {
      const match = matchRoutes(outlet.routes(), outer);
      const nested = match.route ? search(outlet.outletsFor(match), match) : [];
      return nested.length > 0 ? nested : (match.route ?? []);
    });
  return search(outermost, topMatch(url));
}

export function isFileName({ pathname }: URL): boolean {
  return /\.[a-z][a-z\d]*$|\.7z$/i.test(pathname);
}

/**
 * Whether the router can show `url`: it has a `route` for it, or `none`. It is `unsure` if a parameter
 * or a `*` takes what looks like a file's name, since a server would prefer a file to that route.
 */
export function reachOf(url: URL): 'route' | 'unsure' | 'none' {
  const routes = routesFor(url).filter(({ options }) => options.status !== 404);
  if (routes.length === 0) {
    return outermost.size === 0 ? 'route' : 'none';
  }
  if (!isFileName(url) || routes.some(({ segments }) => !/^[:*]/.test(segments.at(-1) ?? '*'))) {
    return 'route';
  }
  const takesAll = (route: Route): boolean =>
    route.segments.join() === '*' && [...outermost].some((each) => each.routes().includes(route));
  return routes.every(takesAll) ? 'none' : 'unsure';
}

/** The media types that every browser shows, and does not download. */
const SHOWN_TYPE = /^(text\/(html|plain)|image\/(png|jpeg|gif|webp|svg))/i;

/** Calls `load` if the server turns out to have something at the current address that the router has not. */
export function askServer(hasRoute: boolean, load: (isShown: boolean) => void): void {
  const asked = navigations.peek();
  const { href, pathname } = location;
  void watchingExits(async (hasLeft) => {
    // Offline, the route is the best that there is.
    const answer = await globalThis.fetch?.(href, { method: 'HEAD' }).catch(() => {});
    // Other code's `pushState` is not counted as a navigation.
    const isStillHere = asked === navigations.peek() && pathname === location.pathname;
    if (!answer?.ok || !isStillHere || hasLeft() || outermost.size === 0) {
      return;
    }
    const { headers } = answer;
    // A host of one page for all addresses answers with HTML whatever it is asked.
    const type = headers.get('content-type') ?? 'text/html';
    if (
      !/^text\/html/i.test(type) ||
      (!hasRoute && [...outermost].some(({ isServed }) => isServed))
    ) {
      load(SHOWN_TYPE.test(type) && !/^attachment/i.test(headers.get('content-disposition') ?? ''));
    }
  });
}
