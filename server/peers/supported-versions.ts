// Each peer's range in package.json is `*`, since any other makes npm refuse a whole install over a
// package that the project may never use with Sconce. These are checked instead, on first use.

interface Support {
  /** How a message names the package. */
  readonly title: string;
  /** The first version that works. */
  readonly from: string;
  /** The first that is not known to. Without it, only `from` itself will do. */
  readonly below?: string;
  /** The versions, in words. */
  readonly wanted: string;
  /** What to install, after the `@`. */
  readonly install: string;
  /** Whether an app does without it once it is built. */
  readonly isTool?: boolean;
}

const SUPPORTED = {
  vite: { title: 'Vite', from: '7', below: '9', wanted: '7 or 8', install: '8', isTool: true },
  typescript: {
    title: 'TypeScript',
    from: '5.5',
    below: '7',
    wanted: '5.5 to 6',
    install: '6',
    isTool: true,
  },
  kysely: { title: 'kysely', from: '0.28', below: '0.29', wanted: '0.28', install: '0.28' },
  pg: { title: 'pg', from: '8.23', below: '9', wanted: '8.23 or a later 8', install: '8' },
  ws: { title: 'ws', from: '8.18', below: '9', wanted: '8.18 or a later 8', install: '8' },
  '@electric-sql/pglite': { title: 'PGlite', from: '0.6.3', wanted: '0.6.3', install: '0.6.3' },
} satisfies Record<string, Support>;

export type PeerName = keyof typeof SUPPORTED;

export function supportOf(name: PeerName): Support {
  return SUPPORTED[name];
}

/** A prerelease counts as the release that it leads to, unless one exact version is needed. */
export function isSupported(name: PeerName, version: string): boolean {
  const { from, below } = supportOf(name);
  const isAtLeast = (bound: string): boolean =>
    version.split(/[-+]/)[0].localeCompare(bound, 'en', { numeric: true }) >= 0;
  return below === undefined ? version === from : isAtLeast(from) && !isAtLeast(below);
}
