import type { Route } from './route.js';

/** The route that an outlet has found for an address. */
export interface Match {
  readonly route: Route | undefined;
  readonly url: URL;
  readonly params: Record<string, string>;
  /** The segments of the patterns so far, and those of the path that `*` leaves to a nested outlet. */
  readonly prefix: string[];
  readonly rest: (string | undefined)[];
}

/** The decoded segments of a path. One that cannot be decoded is `undefined`, and only `*` matches it. */
export function segmentsOf({ pathname }: Pick<URL, 'pathname'>): (string | undefined)[] {
  return pathname
    .split('/')
    .filter(Boolean)
    .map((segment) => {
      try {
        return decodeURIComponent(segment);
      } catch {
        return undefined;
      }
    });
}

export function topMatch(url: URL): Match {
  return { route: undefined, url, params: {}, prefix: [], rest: segmentsOf(url) };
}

/** A route's pattern after `prefix`. A nested one may spell out that part, which has matched already. */
export function ownSegments({ segments }: Route, prefix: string[]): string[] {
  const isWhole = prefix.every((segment, index) => segment === segments[index]);
  return segments.slice(isWhole ? prefix.length : 0);
}

/** The first of `routes` that matches what `outer` has left. */
export function matchRoutes(routes: readonly Route[], outer: Match): Match {
  for (const route of routes) {
    const segments = ownSegments(route, outer.prefix);
    const isOpen = segments.at(-1) === '*';
    const fixed = isOpen ? segments.slice(0, -1) : segments;
    const params = { ...outer.params };
    delete params['*'];
    const fits = (segment: string, index: number): boolean => {
      const found = outer.rest[index];
      if (segment[0] === ':' && found !== undefined) {
        params[segment.slice(1)] = found;
        return true;
      }
      return segment === found;
    };
    if ((isOpen || fixed.length === outer.rest.length) && fixed.every(fits)) {
      const rest = outer.rest.slice(fixed.length);
      if (isOpen) {
        params['*'] = rest.join('/');
      }
      return { route, url: outer.url, params, prefix: [...outer.prefix, ...fixed], rest };
    }
  }
  return { ...outer, route: undefined };
}
