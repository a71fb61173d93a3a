import type { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { dirname, join } from 'node:path';
import type { ViteDevServer } from 'vite';
import { installedVersion } from '../../server/peers/installed-version.js';
import { findPackage } from '../project/packages.js';
import { slashed } from '../project/slashed.js';
import { isOwnScript } from '../vite/script-files.js';
import { isServerFile } from '../vite/server-files.js';
import { mustStayOnServer, STUBS } from '../vite/server-stubs.js';
import { PAGE_SCRIPT, pageScript } from './page-script.js';
import { projectServer } from './project-server.js';
import { isStyleImport, markStyleImports, styleModule } from './style-imports.js';
import { TestBackends } from './test-backends.js';

// What this file uses of @web/test-runner, which a project that uses Vitest does not have.

interface Context {
  readonly path: string;
  readonly querystring: string;
  readonly response: { is(type: string): string | false };
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  respond?: boolean;
  status: number;
  body: unknown;
}

interface StartOptions {
  config: { rootDir: string };
  app: { middleware: ((context: Context, next: () => Promise<unknown>) => unknown)[] };
  server: EventEmitter;
}

/** How the runner writes the address of a file above its root. */
const OUTSIDE_ROOT = /^\/__wds-outside-root__\/(\d+)/;

const script = (body: string): { body: string; type: string } => ({ body, type: 'js' });

/** Thrown in the page, the message stands with the test file that it is about. */
const thrower = (error: Error): string =>
  `throw new Error(${JSON.stringify(error.message)});\nexport default undefined;`;

/**
 * Makes the `@web/test-runner` plugin that lets tests use live data and import CSS files.
 *
 * When a test file imports a `*.server.ts` file, the browser gets stubs for its exports. The plugin
 * runs the real file on a server, with an empty temporary database for each test file. This
 * function is also the module's default export.
 *
 * @returns The plugin, for the `plugins` list in `web-test-runner.config.mjs`.
 *
 * @example
 * export default { plugins: [sconce(), esbuildPlugin({ ts: true })] };
 *
 * @see docs/testing.md#setting-up-webtest-runner
 */
export function sconce(): { name: string } {
  let rootDir: string;
  let root: string | undefined;
  let backends: TestBackends;
  /** By the folder of a package. */
  const vites = new Map<string, Promise<ViteDevServer>>();

  function viteIn(folder: string): Promise<ViteDevServer> {
    if (!vites.has(folder)) {
      vites.set(folder, projectServer(folder));
    }
    return vites.get(folder)!;
  }

  function fileAt(address: string): string {
    const path = decodeURIComponent(address);
    const up = '../'.repeat(Number(OUTSIDE_ROOT.exec(path)?.[1] ?? 0));
    const file = slashed(join(rootDir, up, path.replace(OUTSIDE_ROOT, '')));
    return existsSync(file) ? file : file.replace(/js(x?)$/, 'ts$1');
  }

  async function stubsOf(file: string): Promise<string> {
    const own = findPackage(dirname(file))?.folder ?? rootDir;
    if (own !== (root ??= own)) {
      throw new Error(
        `A test run can serve the server files of only one package, which here is ${root}. Run the tests of ${own} separately.`,
      );
    }
    const { pluginContainer } = (await viteIn(root)).environments.client;
    backends.prepare();
    const stubs = await pluginContainer.load(file);
    return `import '${PAGE_SCRIPT}';\n${typeof stubs === 'string' ? stubs : stubs!.code}`;
  }

  async function stylesOf(file: string, query: string): Promise<string> {
    // An installed file is processed with the settings of the project that has installed it.
    const folder = findPackage(dirname(file).split('/node_modules/')[0])?.folder ?? rootDir;
    // A library may have no Vite, which plain CSS can do without.
    const needsVite = installedVersion('vite') !== undefined || !file.endsWith('.css');
    return styleModule(file, query, needsVite ? await viteIn(folder) : undefined);
  }

  const plugin = {
    name: 'sconce',
    serverStart({ config, app, server }: StartOptions): void {
      rootDir = config.rootDir;
      backends = new TestBackends(server, () => ({ root: root! }));
      app.middleware.unshift((context, next) => {
        if (backends.answer(context.req, context.res)) {
          context.respond = false;
        } else if (mustStayOnServer(context.req)) {
          context.status = 403;
          context.body = 'That file stays on the server.';
        } else {
          return next();
        }
      });
    },
    async serve({ path, querystring }: Context) {
      if (path === PAGE_SCRIPT) {
        return script(pageScript);
      }
      if (path === STUBS) {
        return script("export * from 'sconce/live';");
      }
      if (isServerFile(fileAt(path))) {
        return script(await stubsOf(fileAt(path)).catch(thrower));
      }
      if (isStyleImport(path, querystring)) {
        return script(await stylesOf(fileAt(path), querystring).catch(thrower));
      }
    },
    transform({ path, response, body }: Context) {
      if (response.is('js') && typeof body === 'string' && isOwnScript(path)) {
        return markStyleImports(body);
      }
    },
    resolveImport: ({ source }: { source: string }) =>
      source === STUBS || source === PAGE_SCRIPT ? source : undefined,
    // The stubs have no entry of their own. They lie beside `sconce/live`, in whichever build is in use.
    transformImport: ({ source, context }: { source: string; context: Context }) =>
      context.path === STUBS ? source.replace(/live\.js/, 'stubs.js') : undefined,
    async serverStop(): Promise<void> {
      await backends?.stop();
      for (const vite of vites.values()) {
        await vite.then(
          (server) => server.close(),
          () => {},
        );
      }
    },
  };
  return plugin;
}
