import { createRequire } from 'node:module';
import { installCommand } from './install-command.js';
import { installedVersion } from './installed-version.js';
import { isSupported, type PeerName, supportOf } from './supported-versions.js';

/** Why `version` will not do for `purpose`, and what to type. Undefined if it will do. */
export function peerProblem(
  name: PeerName,
  purpose: string,
  version: string | undefined,
  folder?: string,
): string | undefined {
  if (version !== undefined && isSupported(name, version)) {
    return undefined;
  }
  const { title, wanted, install, below, isTool } = supportOf(name);
  const flag = isTool ? 'dev' : below === undefined ? 'exact' : undefined;
  const found = version === undefined ? 'which is not installed' : `but found ${version}`;
  const command = installCommand(`${name}@${install}`, flag, folder);
  return `${purpose} needs ${title} ${wanted}, ${found}. Install it with: ${command}`;
}

/** Throws unless `version` will do. */
export function requirePeer(...given: Parameters<typeof peerProblem>): void {
  const problem = peerProblem(...given);
  if (problem !== undefined) {
    throw new Error(problem);
  }
}

/** Loads an optional peer on first use, as the file `from` would. Of a wrong version, no code runs. */
export function loadPeer<Module>(name: PeerName, purpose: string, from = import.meta.url): Module {
  requirePeer(name, purpose, installedVersion(name, from));
  return createRequire(from)(name) as Module;
}
