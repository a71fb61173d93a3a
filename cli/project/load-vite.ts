import { installedVersion } from '../../server/peers/installed-version.js';
import { requirePeer } from '../../server/peers/require-peer.js';
import { hidingFromVite } from '../settings/hide-from-vite.js';
import { hasColour } from '../terminal/terminal.js';

export type Vite = typeof import('vite');

export async function loadVite(): Promise<Vite> {
  if (!hasColour) {
    // Vite would use colour wherever CI is set.
    process.env.NO_COLOR = '1';
  }
  const check = (version = installedVersion('vite')): void =>
    requirePeer('vite', 'This command', version);
  const vite = await import('vite').catch((error: unknown) => {
    check();
    throw error;
  });
  // A package that is installed under Vite's name has a version of its own.
  check(vite.version);
  return {
    ...vite,
    build: hidingFromVite(vite.build),
    createServer: hidingFromVite(vite.createServer),
  };
}
