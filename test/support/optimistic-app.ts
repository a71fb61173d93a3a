import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { root } from '../../scripts/root.mjs';
import { launchChromium } from './browser.js';
import { launch } from './command.js';
import { copyEmptyData } from './databases.js';
import { createProject } from './live-project.js';

/** Builds test/live/optimistic-app, and starts a browser, for the tests of one file. */
export function useOptimisticApp({ isServed = false } = {}) {
  const app = { project: undefined, browser: undefined, url: undefined };
  let server;
  beforeAll(async () => {
    const { folder, run } = (app.project = createProject());
    rmSync(join(folder, 'src/all.server.ts'));
    rmSync(join(folder, 'src/data'), { recursive: true });
    cpSync(join(root, 'test/live/optimistic-app'), folder, { recursive: true });
    const [browser, built] = await Promise.all([
      launchChromium(),
      run(['build']),
      copyEmptyData(join(folder, '.sconce/data')),
    ]);
    app.browser = browser;
    if (built.code !== 0) throw new Error(built.output);
    if (isServed) {
      const args = [join(root, 'cli/bin.mjs'), 'start', '--port', '0'];
      server = launch(folder, args, { DATABASE_URL: '', SCONCE_DATA: '' });
      const findUrl = () => /http:\/\/\S+(?=\s)/.exec(server.output)?.[0];
      app.url = await vi.waitUntil(findUrl, { timeout: 90_000 });
    }
  }, 180_000);
  afterAll(async () => {
    await app.browser?.close();
    server?.child.kill();
    await server?.ended;
    app.project.remove();
  });
  return app;
}
