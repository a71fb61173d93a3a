import { readFileSync } from 'node:fs';
import { setUp } from '../../scripts/set-up/set-up.mjs';
import { findTestFiles } from './groups.mjs';
import { neededParts } from './needed-parts.mjs';

/**
 * What `runFiles` asks of a test runner: `{ root, files, titlePattern, resultsFile }`. A runner that was
 * started by hand has no request, so whatever is stale in dist/ is built for it now.
 */
export function requestedRun() {
  const file = process.env.SCONCE_TEST_REQUEST;
  if (file) return JSON.parse(readFileSync(file, 'utf8'));
  const given = process.argv.slice(2).filter((word) => word !== 'run' && word !== '--files');
  const tests = findTestFiles();
  const isOnlyFiles = given.length > 0 && given.every((word) => tests.includes(word));
  setUp(neededParts(isOnlyFiles ? given : tests));
  return undefined;
}
