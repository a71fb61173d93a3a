import { readFileSync } from 'node:fs';
import { setUp } from '../../scripts/set-up/set-up.mjs';

/**
 * What `runFiles` asks of a test runner: `{ root, files, titlePattern, resultsFile }`. A runner that was
 * started by hand has no request, so whatever is stale in dist/ is built for it now.
 */
export function requestedRun() {
  const file = process.env.SCONCE_TEST_REQUEST;
  if (file) return JSON.parse(readFileSync(file, 'utf8'));
  setUp();
  return undefined;
}
