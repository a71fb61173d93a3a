// `npm test`: sets the checkout up, then runs the Node tests and the browser tests.
import { chooseBrowsers } from '../test/programs/find-browsers.mjs';
import { getChromium } from '../test/programs/get-chromium.mjs';
import { findPostgres } from '../test/programs/postgres-cluster.mjs';
import { testedBuild } from '../test/support/tested-build.mjs';
import { runTool } from './set-up/run.mjs';
import { setUp } from './set-up/set-up.mjs';

try {
  if (process.argv.length > 2) {
    throw new Error(
      '`npm test` takes no arguments. For one file, run `npx vitest run <file>` or `npx wtr --files <file>`.',
    );
  }
  setUp({ types: true });
  getChromium();
  const names = chooseBrowsers().map(({ name }) => name);
  console.log(`Testing the ${testedBuild} build in Node and in ${names.join(', ')}.`);
  if (!findPostgres()) {
    const cause = 'PostgreSQL 15 or later was not found';
    if (process.env.CI) throw new Error(`${cause}, and CI needs it.`);
    console.log(
      `${cause}, so the data tests run only on the embedded database, and the fault tests are skipped.`,
    );
  }

  // Both run even if the first fails, so that one run shows every failure.
  const results = [
    ['vitest', runTool('vitest', 'vitest', ['run'])],
    ['@web/test-runner', runTool('@web/test-runner', 'wtr')],
  ];
  const failed = results.filter(([, passed]) => !passed).map(([name]) => name);
  if (failed.length > 0) throw new Error(`Tests failed in ${failed.join(' and ')}.`);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
