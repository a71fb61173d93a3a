import { existsSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import type { Connect, RunnableDevEnvironment, ViteDevServer } from 'vite';
import { SOCKET_PATH } from '../../core/live/protocol.js';
import type { Backend } from '../../server/app/backend.js';
import type { App, AppOptions } from '../../server/app/create-app.js';
import { escapeHtml } from '../../server/render/output/escape.js';
import { isInstalled, type MissingPackage, missingPackage } from '../project/missing-package.js';
import { leaveCorsToEndpoints } from './endpoint-cors.js';
import { putEndpointsBeforeFiles } from './endpoints-first.js';
import { readIndexPage } from './index-page.js';
import { unmask } from './mask-page.js';
import { describe, fromBrowser, fromServer } from './source-error.js';
import { isUnderTest } from './under-test.js';
import { SERVER_ENTRY } from './virtual-modules.js';

export interface ServerEntry {
  backend: Backend | undefined;
  create(options: Partial<AppOptions>): App;
}

/** Shows a page's uncaught errors in the terminal, and in Vite's overlay, at their source. */
export function showBrowserErrors(server: ViteDevServer): void {
  server.ws.on('sconce:error', (data: { message?: unknown; stack?: unknown }, client) => {
    const message = String(data?.message).slice(0, 2000);
    void fromBrowser(server, message, String(data?.stack).slice(0, 10_000))
      .catch(() => ({ message }))
      .then((error) => {
        server.config.logger.error(`In the browser: ${describe(server.config.root, error)}`);
        client.send({ type: 'error', err: { ...error, stack: '' } });
      });
  });
}

/** Answers what Vite does not with the app, rendered as in production from its latest source. */
export function servePages(server: ViteDevServer): void {
  const { root, base, logger, publicDir } = server.config;
  // With this, a tag that an edited module defines again takes the new class.
  const hot = { isUpdating: true, edits: Date.now() };
  Object.assign(globalThis, { [Symbol.for('sconce.hot')]: hot });
  server.watcher.prependListener('all', () => (hot.edits = Date.now()));
  /** An error page has none of the app's modules, so Vite would not know to reload it. */
  let isErrorShown = false;
  server.watcher.on('all', () => {
    if (isErrorShown) {
      isErrorShown = false;
      // After Vite's own listener has forgotten the module.
      setImmediate(() => server.ws.send({ type: 'full-reload' }));
    }
  });

  let missing: MissingPackage | undefined;
  function explain(error: unknown): string {
    missing = missingPackage(error) ?? missing;
    return describe(root, fromServer(root, error));
  }

  /** What keeps the app from starting fails every request, but is logged once for each edit. */
  let startError: string | undefined;
  server.watcher.on('all', () => (startError = undefined));
  function logStartError(error: unknown): string {
    const text = explain(error);
    if (text !== startError) {
      logger.error((startError = text));
    }
    return text;
  }

  let backend: Backend | undefined;
  async function latestEntry(): Promise<ServerEntry> {
    const { runner } = server.environments.ssr as RunnableDevEnvironment;
    if (missing && isInstalled(missing)) {
      // The runner remembers a failed import, and Vite does not watch node_modules.
      missing = undefined;
      hot.edits = Date.now();
      runner.clearCache();
    }
    const entry = await runner.import<ServerEntry>(SERVER_ENTRY);
    if (entry.backend !== backend) {
      backend?.retire();
      backend = entry.backend;
    }
    await backend?.start();
    startError = undefined;
    return entry;
  }
  // Open pages get their watches from the edited code, even if they do not reload.
  let afterEdit: NodeJS.Timeout | undefined;
  server.watcher.on('all', () => {
    clearTimeout(afterEdit);
    afterEdit = backend && setTimeout(() => latestEntry().catch(logStartError), 100);
  });
  const { hmr } = server.config.server;
  (server.httpServer ?? (typeof hmr === 'object' ? hmr.server : undefined))?.on(
    'upgrade',
    (request: IncomingMessage, socket, head) => {
      if (request.url === base + SOCKET_PATH.slice(1)) {
        socket.on('error', () => {});
        latestEntry().then(
          (entry) =>
            entry.backend ? entry.backend.upgrade(request, socket, head) : socket.destroy(),
          () => socket.destroy(),
        );
      }
    },
  );
  if (!isUnderTest(server.config)) {
    // What keeps the app from starting, such as a clash of endpoints, shows before the first visit.
    server.httpServer?.once('listening', () => latestEntry().catch(logStartError));
  }
  const latestBackend = async (): Promise<Backend | undefined> => (await latestEntry()).backend;
  leaveCorsToEndpoints(server, latestBackend);
  const { close } = server;
  server.close = async () => {
    clearTimeout(afterEdit);
    await backend?.close();
    await close();
  };

  async function render(request: Request, source: object): Promise<Response> {
    let shown: string | undefined;
    const onError = (error: unknown): void => logger.error((shown = explain(error)));
    try {
      const { pathname, search } = new URL(request.url);
      // With the page's address, Vite makes the relative URLs in it hold at any depth.
      const template = unmask(
        await server.transformIndexHtml('/index.html', readIndexPage(root), pathname + search),
      );
      const response = await (
        await latestEntry()
      )
        // Vite serves the files of public/, but not a folder's index.html.
        .create({ template, onError, files: existsSync(publicDir) ? publicDir : undefined })
        .fetch(request, source);
      if (response.status < 500 || shown === undefined) {
        return response;
      }
    } catch (error) {
      shown = logStartError(error);
    }
    isErrorShown = true;
    return new Response(errorPage(base, shown!), {
      status: 500,
      headers: { 'content-type': 'text/html; charset=utf-8' },
    });
  }

  const listener = getRequestListener(render, { overrideGlobalObjects: false });
  const answer: Connect.SimpleHandleFunction = (request: Connect.IncomingMessage, response) => {
    // Vite has taken the base off.
    request.url = request.originalUrl;
    void listener(request, response);
  };
  putEndpointsBeforeFiles(server, latestBackend, answer);
  server.middlewares.use(answer);
}

function errorPage(base: string, text: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Error</title>
<script type="module" src="${escapeHtml(base)}@vite/client"></script>
<style>
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
  body { max-width: 60rem; margin: 3rem auto; padding: 0 1rem }
  pre { padding: 1rem; border-left: 4px solid #d9480f; background: #8881; white-space: pre-wrap; overflow-wrap: anywhere }
</style>
<h1>The page could not be rendered</h1>
<pre>${escapeHtml(text)}</pre>
<p>It reloads when you save a file.</p>`;
}
