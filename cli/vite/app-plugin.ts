import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin, ViteDevServer } from 'vite';
import { installedVersion } from '../../server/peers/installed-version.js';
import { whyNoApp } from '../project/app-folder.js';
import { elementPackages } from '../project/element-packages.js';
import { servePages, showBrowserErrors } from './dev-pages.js';
import { indexPageHooks } from './index-page.js';
import { shareLitHtmlWithNode } from './one-lit-html.js';
import { loadWithAppsRunner } from './one-runner.js';
import { serverStubs } from './server-stubs.js';

/** The command adds the plugin to a config that may have it already. */
const configured = new WeakSet<ViteDevServer>();

/** Whether Sconce can run on the app's own lit-html. It relies on private parts of one minor version. */
function hasOurLitHtml(root: string): boolean {
  const minor = (from?: string): string | undefined =>
    installedVersion('lit-html', from)?.split('.', 2).join('.');
  return (
    existsSync(join(root, 'node_modules/lit-html')) && minor(join(root, 'package.json')) === minor()
  );
}

/** Sets Vite up for Sconce and, where the project is an app, starts and renders that. */
export function appPlugin(): Plugin {
  let root: string;
  let isApp = false;
  return {
    name: 'sconce:app',
    enforce: 'pre',
    config(config, { command, isPreview }) {
      root = resolve(config.root ?? '.');
      isApp = whyNoApp(root) === undefined;
      const libraries = elementPackages(root);
      const isServing = command === 'serve' && !isPreview;
      return {
        appType: isApp && isServing ? 'custom' : config.appType,
        // A Sconce that is linked from a folder has a lit-html of its own.
        resolve: {
          dedupe: ['sconce', ...(hasOurLitHtml(root) ? ['lit-html'] : [])],
        },
        // They are ES modules already. Bundled apart, they would each get a lit-html of their own.
        optimizeDeps: {
          exclude: ['sconce', 'lit-html', 'lit', 'alien-signals', 'devalue', ...libraries],
        },
        ssr: {
          external: ['sconce'],
          noExternal: libraries,
          resolve:
            isServing && !config.ssr?.resolve?.externalConditions
              ? { externalConditions: ['node', 'module-sync', 'development'] }
              : {},
        },
        // Errors come through `showBrowserErrors`, which shows them in the page as well.
        server: {
          forwardConsole: config.server?.forwardConsole ?? false,
          ...(config.server?.watch !== null && { watch: { ignored: ['**/.sconce/**'] } }),
        },
        // A worker is built apart, without the page's plugins.
        worker: { plugins: serverStubs },
      };
    },
    ...indexPageHooks(() => ({ root, isApp })),
    configureServer(server) {
      if (configured.has(server)) {
        return;
      }
      configured.add(server);
      showBrowserErrors(server);
      shareLitHtmlWithNode(server);
      if (isApp) {
        loadWithAppsRunner(server);
        return () => servePages(server);
      }
    },
  };
}
