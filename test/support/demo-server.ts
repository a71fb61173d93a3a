import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveDemos } from '../../scripts/serve-demos.mjs';
import { testedBuild } from './tested-build.mjs';

export interface Demos {
  /** The server's root, ending in a slash. A demo is at `demos/<name>/` below it. */
  url: string;
  close(): Promise<void>;
}

/** Starts the server of `npm start` on a free port. */
export async function startDemos(): Promise<Demos> {
  const data = mkdtempSync(join(tmpdir(), 'sconce-demos-'));
  Object.assign(process.env, { DATABASE_URL: '', SCONCE_DATA: join(data, 'chat') });
  // Without watching, an edit or a build cannot reload a page in the middle of a test.
  const { url, close } = await serveDemos({
    port: 0,
    build: testedBuild,
    watch: false,
    realworldData: join(data, 'realworld'),
  });
  return { url, close: () => close().then(() => rmSync(data, { recursive: true })) };
}
