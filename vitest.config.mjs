import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { findTestFiles, groupOf } from './test/runner/groups.mjs';
import { requestedRun } from './test/runner/requested-run.mjs';
import { vitestReporter } from './test/runner/result-reporters.mjs';
import { testedBuild } from './test/support/tested-build.mjs';

const request = requestedRun();
const files = request?.files ?? findTestFiles().filter((file) => groupOf(file) !== 'browser');
const typeTests = files.filter((file) => file.endsWith('.test-d.ts'));

// A plain setting would be added to vitest's own conditions, which always include `development`.
const testedBuildCondition = {
  name: 'tested-build-condition',
  configResolved({ ssr, environments }) {
    for (const { resolve } of [ssr, environments.ssr]) resolve.conditions = ['node', testedBuild];
  },
};

export default defineConfig({
  define: { __DEV__: testedBuild === 'development', __CHECK_COPIES__: false },
  plugins: [testedBuildCondition],
  test: {
    root: request?.root,
    include: files.filter((file) => !typeTests.includes(file)),
    testNamePattern: request?.titlePattern && new RegExp(request.titlePattern, 'i'),
    reporters: request ? ['default', vitestReporter(request)] : ['default'],
    globalSetup: files.some((file) => groupOf(file) === 'integration')
      ? ['test/integration/support/pack-tarballs.ts']
      : [],
    // By default it would leave one core idle, which of two is half.
    maxWorkers: availableParallelism(),
    // No test may reach a database that the shell happens to name.
    env: { DATABASE_URL: '', DATABASE_LISTEN_URL: '', SCONCE_DATA: '' },
    execArgv: ['--expose-gc'],
    // Node loads the built files itself, as it does for a user.
    server: { deps: { external: [/\/dist\/(development|production)\//] } },
    // Some tests start a browser, on a machine that may be busy.
    testTimeout: 30_000,
    hookTimeout: 60_000,
    typecheck: {
      enabled: typeTests.length > 0,
      include: typeTests,
      tsconfig: 'tsconfig.type-tests.json',
    },
    onConsoleLog: (text) => !text.startsWith('Lit is in dev mode'),
  },
});
