import { defaultExclude, defineConfig } from 'vitest/config';
import { testedBuild } from './test/support/tested-build.mjs';

// A plain setting would be added to vitest's own conditions, which always include `development`.
const testedBuildCondition = {
  name: 'tested-build-condition',
  configResolved({ ssr, environments }) {
    for (const { resolve } of [ssr, environments.ssr]) resolve.conditions = ['node', testedBuild];
  },
};

export default defineConfig({
  define: { __DEV__: testedBuild === 'development' },
  plugins: [testedBuildCondition],
  test: {
    include: ['**/*.test.ts'],
    exclude: [
      ...defaultExclude,
      '.scratch/**',
      '**/.sconce/**',
      'cli/templates/**',
      '**/*.browser.test.ts',
    ],
    // No test may reach a database that the shell happens to name.
    env: { DATABASE_URL: '', DATABASE_LISTEN_URL: '', SCONCE_DATA: '' },
    execArgv: ['--expose-gc'],
    // Node loads the built files itself, as it does for a user.
    server: { deps: { external: [/\/dist\/(development|production)\//] } },
    // Some tests start a browser, on a machine that may be busy.
    testTimeout: 30_000,
    hookTimeout: 60_000,
    typecheck: {
      enabled: true,
      include: ['**/*.test-d.ts'],
      tsconfig: 'tsconfig.type-tests.json',
    },
    onConsoleLog: (text) => !text.startsWith('Lit is in dev mode'),
  },
});
