import { join } from 'node:path';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher, defaultReporter } from '@web/test-runner';
import { root } from './scripts/root.mjs';
import { chromiumFlags } from './test/programs/chromium-flags.mjs';
import { chooseBrowsers } from './test/programs/find-browsers.mjs';
import { freePort } from './test/programs/free-port.mjs';
import { findTestFiles, groupOf } from './test/runner/groups.mjs';
import { requestedRun } from './test/runner/requested-run.mjs';
import { browserReporter } from './test/runner/result-reporters.mjs';
import { testedBuild } from './test/support/tested-build.mjs';

const request = requestedRun();
const rootDir = request?.root ?? root;
const files = request?.files ?? findTestFiles().filter((file) => groupOf(file) === 'browser');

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

/** Mocha has `grep` for this, but @web/test-runner counts the tests that it leaves out as failed. */
function pageThatSkipsOtherTests(framework) {
  return `<!doctype html><body><script type="module">
    await import('${framework}');
    const pattern = new RegExp(${JSON.stringify(request.titlePattern)}, 'i');
    const run = mocha.run.bind(mocha);
    mocha.run = (done) => {
      mocha.suite.eachTest((test) => (test.pending ||= !pattern.test(test.fullTitle())));
      return run(done);
    };
  </script>`;
}

export default {
  rootDir,
  files: files.map((file) => join(rootDir, file)),
  reporters: [defaultReporter(), ...(request ? [browserReporter(request)] : [])],
  hostname: '127.0.0.1',
  port: await freePort(),
  browsers: await Promise.all(chooseBrowsers().map(({ name, path }) => launchers[name](path))),
  // Only one page in a browser has the focus, and WebDriver's mouse needs a page to itself.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testFramework: { config: { ui: 'bdd', timeout: 10_000, forbidOnly: Boolean(process.env.CI) } },
  ...(request?.titlePattern && { testRunnerHtml: pageThatSkipsOtherTests }),
  nodeResolve: { browser: true, exportConditions: [testedBuild] },
  plugins: [
    esbuildPlugin({
      ts: true,
      target: 'es2022',
      define: { __DEV__: String(testedBuild === 'development'), __CHECK_COPIES__: 'false' },
    }),
  ],
  filterBrowserLogs: ({ args }) => !/^(Lit is in dev mode|Explanation: )/.test(String(args[0])),
};
