import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** As `npm install` takes them. */
const PEERS = {
  pg: 'pg',
  ws: 'ws',
  kysely: 'kysely@0.28',
  '@electric-sql/pglite': '--save-exact @electric-sql/pglite@0.6.3',
};

/** The file of an optional peer dependency. */
export function findPeer(name: keyof typeof PEERS, purpose: string): string {
  try {
    return require.resolve(name);
  } catch (cause) {
    throw new Error(`${purpose} needs ${name}. Install it with: npm install ${PEERS[name]}`, {
      cause,
    });
  }
}

/** Loads one on first use, so that importing `sconce/data` needs none. */
export function loadPeer<Module>(name: keyof typeof PEERS, purpose: string): Module {
  return require(findPeer(name, purpose)) as Module;
}
