import type { ViteDevServer } from 'vite';
import { loadVite } from '../project/load-vite.js';
import { FOR_TESTS } from '../vite/under-test.js';
import { sconce } from '../vite/sconce-plugin.js';

/** A Vite that only reads a project's modules, with those that are for tests. It serves nothing. */
export async function projectServer(root: string, configFile?: string): Promise<ViteDevServer> {
  const vite = await loadVite();
  return vite.createServer({
    root,
    configFile,
    plugins: [{ name: FOR_TESTS }, sconce()],
    logLevel: 'warn',
    server: { middlewareMode: true, hmr: false, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
}
