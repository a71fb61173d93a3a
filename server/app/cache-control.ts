/** The directives of a `cache-control` header, by name. One without an argument has `''`. */
export type Directives = Map<string, string>;

const DIRECTIVE = /([^\s,=]+)(?:=("(?:[^"\\]|\\.)*"|[^\s,]*))?/g;
const LIFETIMES = ['max-age', 's-maxage', 'stale-while-revalidate', 'stale-if-error'];
/** These loosen the rules, so they hold only if every header has them. */
const PERMISSIONS = ['stale-while-revalidate', 'stale-if-error', 'immutable'];

export function parseDirectives(text: string): Directives {
  const found = [...text.matchAll(DIRECTIVE)];
  return new Map(found.map(([, name, argument = '']) => [name.toLowerCase(), argument]));
}

export function formatDirectives(directives: Directives): string {
  return [...directives].map(([name, value]) => (value ? `${name}=${value}` : name)).join(', ');
}

/** A lifetime that cannot be read counts as over (RFC 9111, 4.2.1). */
function seconds(argument: string): number {
  return Number(/^"?(\d{1,10})"?$/.exec(argument)?.[1] ?? 0);
}

/** Directives that allow a cache only what each of `all` allows it. */
export function strictest(all: readonly Directives[]): Directives {
  const merged: Directives = new Map(all.flatMap((one) => [...one]));
  for (const name of LIFETIMES.filter((lifetime) => merged.has(lifetime))) {
    const given = all.flatMap(
      (one) => one.get(name) ?? (name === 's-maxage' ? one.get('max-age') : undefined) ?? [],
    );
    merged.set(name, String(Math.min(...given.map(seconds))));
  }
  PERMISSIONS.filter((name) => !all.every((one) => one.has(name))).forEach((name) =>
    merged.delete(name),
  );
  if (all.some((one) => one.has('private') && one.has('max-age'))) {
    merged.delete('public');
    merged.delete('s-maxage');
  }
  return merged.has('private') || merged.has('no-store') ? forBrowserAlone(merged) : merged;
}

/** Whether a shared cache may store a response that has these. */
export function allowsSharing(directives: Directives): boolean {
  return directives.size > 0 && !directives.has('private') && !directives.has('no-store');
}

/** The same directives, but with no shared cache allowed to store the response. */
export function forBrowserAlone(directives: Directives): Directives {
  // A lifetime that was chosen for public data would be too long for one visitor's.
  const wasPublic = directives.has('public') || directives.has('s-maxage');
  const dropped = ['public', 's-maxage', 'private'];
  if (wasPublic) {
    dropped.push(...LIFETIMES, ...PERMISSIONS);
  }
  const kept: Directives = new Map([...directives].filter(([name]) => !dropped.includes(name)));
  if (!kept.has('no-store') && !kept.has('max-age')) {
    kept.set('no-cache', '');
  }
  // With a list of fields, `private` would keep only those from being stored.
  const isNeeded = directives.has('private') || !kept.has('no-store');
  return isNeeded ? new Map([['private', ''], ...kept]) : kept;
}
