import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { root } from './scripts/root.mjs';
import { chromiumFlags } from './test/programs/chromium-flags.mjs';
import { chooseBrowsers } from './test/programs/find-browsers.mjs';
import { freePort } from './test/programs/free-port.mjs';
import { testedBuild } from './test/support/tested-build.mjs';

function puppeteerLauncher(name, launchOptions) {
  return Object.assign(chromeLauncher({ launchOptions }), { name });
}

const launchers = {
  chromium: (executablePath) =>
    puppeteerLauncher('Chromium', {
      executablePath,
      headless: executablePath.includes('headless-shell') ? 'shell' : true,
      args: chromiumFlags,
    }),
  firefox: (executablePath) => puppeteerLauncher('Firefox', { executablePath, browser: 'firefox' }),
  async webkit(driverPath) {
    // Loaded on demand, because WebdriverIO is slow to import.
    const { WebKitLauncher } = await import('./test/programs/webkit-launcher.mjs');
    return new WebKitLauncher(driverPath);
  },
};

export default {
  rootDir: root,
  files: ['**/*.browser.test.ts', '!**/node_modules/**'],
  hostname: '127.0.0.1',
  port: await freePort(),
  browsers: await Promise.all(chooseBrowsers().map(({ name, path }) => launchers[name](path))),
  // Only one page in a browser has the focus, and WebDriver's mouse needs a page to itself.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testFramework: { config: { ui: 'bdd', timeout: 10_000, forbidOnly: Boolean(process.env.CI) } },
  nodeResolve: { browser: true, exportConditions: [testedBuild] },
  plugins: [
    esbuildPlugin({
      ts: true,
      target: 'es2022',
      define: { __DEV__: String(testedBuild === 'development') },
    }),
  ],
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
};
