import { once } from 'node:events';
import type { DevEnvironment, Plugin, ViteDevServer } from 'vite';
import { findSource } from '../../project/app-folder.js';
import { elementPackages } from '../../project/element-packages.js';
import { isUnderTest } from '../under-test.js';
import { withoutQuery } from './package-imports.js';

const CRAWL = '/@sconce/crawl';

/** A large app's first page must not wait for all of its lazy routes. */
const MOST_MODULES = 400;

/** Transforms the scripts that `entry` leads to, lazy ones too, the nearest first. */
async function crawl(environment: DevEnvironment, entry: string): Promise<void> {
  const urls = new Set([entry]);
  for (const url of urls) {
    // An error is reported when a page asks for that module.
    const isGood = await environment.transformRequest(url).catch(() => null);
    const module = isGood ? await environment.moduleGraph.getModuleByUrl(url) : undefined;
    for (const { id, url: next } of module?.importedModules ?? []) {
      const isScript = id !== null && /\.m?[jt]sx?$/.test(withoutQuery(id));
      if (
        isScript &&
        urls.size < MOST_MODULES &&
        !environment.depsOptimizer?.isOptimizedDepFile(id)
      ) {
        urls.add(next);
      }
    }
  }
}

/**
 * Vite's scan does not look into element packages, and it reloads the page when it finds a dependency
 * late. It bundles none while a request is open, so this keeps one open until it has seen the app.
 */
export function earlyCrawl(): Plugin {
  let server: ViteDevServer | undefined;
  let done: Promise<void> | undefined;
  return {
    name: 'sconce:early-crawl',
    enforce: 'pre',
    apply: 'serve',
    applyToEnvironment: ({ name }) => name === 'client',
    configureServer(given) {
      server = given;
    },
    buildStart() {
      if (!server?.httpServer || isUnderTest(server.config)) {
        return;
      }
      const { root } = server.config;
      const entry = findSource(root, 'app');
      if (entry !== undefined && elementPackages(root).length > 0) {
        const environment = server.environments.client;
        // Until the server listens, Vite would forget what is found. If it cannot listen, it says so.
        done = once(server.httpServer, 'listening')
          .then(() => crawl(environment, entry))
          .catch(() => {});
        void environment.warmupRequest(CRAWL);
      }
    },
    resolveId: (id) => (id === CRAWL ? id : undefined),
    load: (id) => (id === CRAWL ? done?.then(() => '') : undefined),
  };
}
