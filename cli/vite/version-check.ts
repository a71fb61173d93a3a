import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import { installedVersion } from '../../server/peers/installed-version.js';
import { requirePeer } from '../../server/peers/require-peer.js';

/** Stops a Vite that the other plugins cannot work with, before any of them runs. */
export function versionCheck(): Plugin {
  return {
    name: 'sconce:version',
    enforce: 'pre',
    config({ root = '.' }) {
      // Before Vite 7, this hook had no context.
      const version =
        this?.meta?.viteVersion ??
        installedVersion('vite', resolve(root, 'package.json')) ??
        installedVersion('vite');
      requirePeer('vite', 'sconce/vite', version, resolve(root));
    },
  };
}
