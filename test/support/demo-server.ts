import { serveDemos } from '../../scripts/serve-demos.mjs';
import { testedBuild } from '../../scripts/tested-build.mjs';

export interface Demos {
  /** The server's root, ending in a slash. A demo is at `demos/<name>/` below it. */
  url: string;
  close(): Promise<void>;
}

/** Starts the server of `npm start` on a free port. */
export function startDemos(): Promise<Demos> {
  // Without watching, an edit or a build cannot reload a page in the middle of a test.
  return serveDemos({ port: 0, build: testedBuild, watch: false });
}
