import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { sconce } from 'sconce/testing/web-test-runner';

// Chrome refuses to start its sandbox as root, as in many containers.
const args = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export default {
  files: 'src/**/*.test.ts',
  hostname: '127.0.0.1',
  // The launcher finds Chrome or Chromium. To choose a browser yourself, set CHROME_PATH.
  browsers: [chromeLauncher({ launchOptions: { args } })],
  nodeResolve: { browser: true, exportConditions: ['development'] },
  // sconce() runs each *.server.ts that a test uses on a server, with a temporary database.
  plugins: [sconce(), esbuildPlugin({ ts: true, target: 'es2022' })],
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
};
