import { relative } from 'node:path';
import type { Plugin } from 'vite';
import { slashed } from '../project/slashed.js';
import { PAGE_SCRIPT, pageScript } from '../test-runner/page-script.js';
import { TestBackends } from '../test-runner/test-backends.js';
import { isServerFile } from './server-files.js';
import { isVitest, isVitestBrowser } from './under-test.js';

const needsBrowser = (file: string): string =>
  `${file} is a server file, which a test cannot call from a simulated DOM. ` +
  "Run the test in Vitest's browser mode, or replace the file with vi.mock() and a factory.";

/** Under Vitest, gives each test file that imports a server file a backend on a throwaway database. */
export function vitestBackends(): Plugin {
  let backends: TestBackends | undefined;
  return {
    name: 'sconce:vitest',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    configureServer({ config, httpServer, middlewares }) {
      if (httpServer && isVitestBrowser(config)) {
        const own = (backends = new TestBackends(httpServer, () => config));
        middlewares.use((request, response, next) => own.answer(request, response) || next());
      }
    },
    resolveId: (id) => (id === PAGE_SCRIPT ? id : undefined),
    load: (id) => (id === PAGE_SCRIPT ? pageScript : undefined),
    transform(code, id) {
      const config = this.environment.getTopLevelConfig();
      if (!isServerFile(id) || !isVitest(config)) {
        return;
      }
      if (!isVitestBrowser(config)) {
        // Its calls would go to the simulated page's origin, where the real app may be running.
        const problem = needsBrowser(slashed(relative(config.root, id)));
        return { code: `${code}\nthrow new Error(${JSON.stringify(problem)});`, map: null };
      }
      backends!.prepare();
      return { code: `${code}\nimport '${PAGE_SCRIPT}';`, map: null };
    },
    buildEnd: () => backends?.stop(),
  };
}

/** `plugin` without its part in the development server, which would open the app's own database. */
export function withoutPagesInVitest(plugin: Plugin): Plugin {
  const configure = plugin.configureServer as Extract<Plugin['configureServer'], () => unknown>;
  return {
    ...plugin,
    configureServer(server) {
      return isVitest(server.config) ? undefined : Reflect.apply(configure, this, [server]);
    },
  };
}
