import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../../scripts/root.mjs';

export function hashOf(...contents: (string | Buffer)[]) {
  const hash = createHash('sha1');
  contents.forEach((content) => hash.update(content));
  return hash.digest('hex');
}

/**
 * Where the projects are installed. It is outside the checkout, so that they cannot find our own
 * packages. It outlasts a run, so that the next run installs only what has changed.
 */
export const workFolder = join(
  fs.realpathSync(tmpdir()),
  `sconce-integration-${hashOf(root).slice(0, 8)}`,
);

/** The packed Sconce, and a packed library of elements that is built with it. */
export const tarballs = {
  sconce: join(workFolder, 'sconce.tgz'),
  library: join(workFolder, 'trial-elements.tgz'),
};

/** Runs `work`, unless it last finished with the same `inputs`. The file `stamp` remembers them. */
export async function unlessDone(stamp: string, inputs: string, work: () => Promise<void>) {
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === inputs) return;
  fs.rmSync(stamp, { force: true });
  await work();
  fs.writeFileSync(stamp, inputs);
}

/** Removes all that is in `folder`, except its installed packages. */
export function clearExceptPackages(folder: string) {
  fs.mkdirSync(folder, { recursive: true });
  for (const name of fs.readdirSync(folder)) {
    if (name !== 'node_modules') fs.rmSync(join(folder, name), { recursive: true });
  }
}
