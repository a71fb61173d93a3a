import { resolve } from 'node:path';
import { installedVersion } from '../../../server/peers/installed-version.js';
import { loadPeer } from '../../../server/peers/require-peer.js';
import type { Ts } from './project.js';

/** The project's own, if it has one. */
export function loadTypeScript(): Ts {
  const project = resolve('package.json');
  const from = installedVersion('typescript', project) === undefined ? undefined : project;
  return loadPeer<Ts>('typescript', 'This command', from);
}
