import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { sconce } from 'sconce/testing/web-test-runner';

const { BUILD, CHROMIUM, CHROMIUM_FLAGS, PORT, WITHOUT_PLUGIN } = process.env;

export default {
  hostname: '127.0.0.1',
  port: Number(PORT),
  concurrency: 2,
  browsers: [
    chromeLauncher({
      launchOptions: {
        executablePath: CHROMIUM,
        headless: CHROMIUM.includes('headless-shell') ? 'shell' : true,
        args: JSON.parse(CHROMIUM_FLAGS),
      },
    }),
  ],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testFramework: { config: { timeout: 30_000 } },
  nodeResolve: { browser: true, exportConditions: [BUILD] },
  plugins: [
    !WITHOUT_PLUGIN && sconce(),
    esbuildPlugin({ ts: true, target: 'es2022' }),
    {
      name: 'runner',
      resolveImport: ({ source }) => (source === '#runner' ? '/src/mocha.ts' : undefined),
    },
  ],
};
