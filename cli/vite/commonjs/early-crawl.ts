import { once } from 'node:events';
import type { DevEnvironment, Plugin, ViteDevServer } from 'vite';
import { findSource } from '../../project/app-folder.js';
import { elementPackages } from '../../project/element-packages.js';
import { isOwnScript } from '../script-files.js';
import { isServerFile } from '../server-files.js';
import { isUnderTest, isVitestBrowser } from '../under-test.js';
import { withoutQuery } from './package-imports.js';

const CRAWL = '/@sconce/crawl';

/** A large app's first page must not wait for all of its lazy routes. */
const MOST_MODULES = 400;

/** Transforms the scripts that `entries` lead to, lazy ones too, the nearest first. */
async function crawl(environment: DevEnvironment, entries: string[], most: number): Promise<void> {
  const urls = new Set(entries);
  for (const url of urls) {
    // An error is reported when a page asks for that module.
    const isGood = await environment.transformRequest(url).catch(() => null);
    const module = isGood ? await environment.moduleGraph.getModuleByUrl(url) : undefined;
    for (const { id, url: next } of module?.importedModules ?? []) {
      const isScript = id !== null && /\.m?[jt]sx?$/.test(withoutQuery(id));
      if (
        isScript &&
        urls.size < most &&
        // Its stubs import no package, and under test they would start a backend.
        !isServerFile(id) &&
        !environment.depsOptimizer?.isOptimizedDepFile(id)
      ) {
        urls.add(next);
      }
    }
  }
}

/** A reload breaks a test, so all test files are crawled, unless an earlier run has left its bundles. */
async function crawlTests(environment: DevEnvironment): Promise<void> {
  const { options, metadata } = environment.depsOptimizer!;
  if (Object.keys(metadata.optimized).length === 0) {
    // Vitest lists the test files and the set-up files here, beside its own.
    await crawl(environment, [options.entries ?? []].flat().filter(isOwnScript), Infinity);
  }
}

/**
 * Vite's scan does not look into element packages, and it reloads the page when it finds a dependency
 * late. It bundles none while a request is open, so this keeps one open until it has seen the app,
 * or Vitest's test files.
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
      if (!server?.httpServer) {
        return;
      }
      const { config } = server;
      const app = isUnderTest(config) ? undefined : findSource(config.root, 'app');
      if ((app || isVitestBrowser(config)) && elementPackages(config.root).length > 0) {
        const environment = server.environments.client;
        // Until the server listens, Vite would forget what is found. If it cannot listen, it says so.
        done = once(server.httpServer, 'listening')
          .then(() => (app ? crawl(environment, [app], MOST_MODULES) : crawlTests(environment)))
          .catch(() => {});
        void environment.warmupRequest(CRAWL);
      }
    },
    resolveId: (id) => (id === CRAWL ? id : undefined),
    load: (id) => (id === CRAWL ? done?.then(() => '') : undefined),
  };
}
