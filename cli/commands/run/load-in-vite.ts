import { createHook } from 'node:async_hooks';
import { pathToFileURL } from 'node:url';
import type { Plugin, RunnableDevEnvironment } from 'vite';
import { loadVite } from '../../project/load-vite.js';
import { slashed } from '../../project/slashed.js';
import { sconce } from '../../vite/sconce-plugin.js';

/** Timers, watchers of files, and servers. */
const LASTING = /^(Timeout|FSEVENTWRAP|STATWATCHER|TCPSERVERWRAP)$/;

/**
 * Vite stays open, since work that the script has not awaited may yet import a module. What its
 * plugins have started must not keep the process alive.
 */
async function withoutKeepingAlive<Result>(start: () => Promise<Result>): Promise<Result> {
  const started: { unref?(): void }[] = [];
  const hook = createHook({
    init: (_id, type, _trigger, resource) => void (LASTING.test(type) && started.push(resource)),
  }).enable();
  const result = await start().finally(() => hook.disable());
  started.forEach((resource) => resource.unref?.());
  return result;
}

/** To Vite no module is the main one, so `if (import.meta.main)` would skip the script's work. */
function mainModule(file: string): Plugin {
  return {
    name: 'sconce:main-module',
    enforce: 'post',
    transform: (code, id) =>
      id === file && code.includes('import.meta.main')
        ? { code: `import.meta.main = true;${code.replace(/^#!/, '//')}`, map: null }
        : undefined,
  };
}

/** Gives the function that runs a script as the app's server code runs: with its aliases and plugins. */
export async function loadInVite(file: string): Promise<() => Promise<unknown>> {
  // Vite runs only ES modules.
  if (file.endsWith('.cjs')) {
    return () => import(pathToFileURL(file).href);
  }
  const vite = await loadVite();
  const server = await withoutKeepingAlive(() =>
    vite.createServer({
      plugins: [sconce(), mainModule(slashed(file))],
      logLevel: 'warn',
      server: { middlewareMode: true, hmr: false, ws: false, watch: null },
      optimizeDeps: { noDiscovery: true },
      // With the usual folder, Vite would remove the packages that a running `sconce dev` has prepared.
      cacheDir: 'node_modules/.vite/sconce-run',
    }),
  );
  return () => (server.environments.ssr as RunnableDevEnvironment).runner.import(slashed(file));
}
