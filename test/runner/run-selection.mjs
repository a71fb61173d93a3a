import { setUp } from '../../scripts/set-up/set-up.mjs';
import { chooseBrowsers } from '../programs/find-browsers.mjs';
import { getChromium } from '../programs/get-chromium.mjs';
import { findPostgres } from '../programs/postgres-cluster.mjs';
import { builtRelease } from '../release/release-folders.mjs';
import { releases } from '../release/releases.mjs';
import { testedBuild } from '../support/tested-build.mjs';
import { groupOf } from './groups.mjs';
import { neededParts } from './needed-parts.mjs';
import { runFiles } from './run-files.mjs';

function checkPostgres() {
  if (findPostgres()) return;
  const cause = 'PostgreSQL 15 or later was not found';
  if (process.env.CI) throw new Error(`${cause}, and CI needs it.`);
  console.log(`${cause}, so only the embedded database is tested.`);
}

/** Builds what the selected tests need, runs them and sums them up. It resolves to whether they passed. */
export async function runSelection({ files, title }, { update }) {
  const groups = new Set(files.map(groupOf));
  setUp(neededParts(files));
  getChromium();
  if (['data', 'e2e', 'integration', 'release'].some((group) => groups.has(group))) checkPostgres();
  // Once, and not in each of the files that share it.
  if (groups.has('release')) releases.forEach(({ commit }) => builtRelease(commit));
  const places = [
    ...(groups.size > 1 || !groups.has('browser') ? [`Node ${process.versions.node}`] : []),
    ...(groups.has('browser') ? chooseBrowsers().map(({ name }) => name) : []),
  ];
  const what = files.length === 1 ? files[0] : `${files.length} files`;
  console.log(`Running ${what} on the ${testedBuild} build, in ${places.join(', ')}.`);

  const results = await runFiles(files, { title, update });
  const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((state) =>
    results.filter((result) => result.state === state),
  );
  // With the cause, since the end of a long log may be all that is kept of it.
  for (const { file, name, error = '' } of failed) {
    console.log(`Failed: ${file} ${name}\n  ${error.split('\n')[0].slice(0, 300)}`);
  }
  console.log(`${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`);
  if (passed.length + failed.length === 0) {
    console.error(title ? `No test whose name holds "${title}" ran.` : 'No test ran.');
  }
  return passed.length > 0 && failed.length === 0;
}
