import { statSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import type { Duplex } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { Hono } from 'hono';
import { CALL_PATH, SOCKET_PATH, STUBS_PATH } from '../../core/live/protocol.js';
import { base, isInApp } from '../../core/router/address.js';
import { takesMethod } from '../endpoints/endpoint-table.js';
import { type PageOptions, type StreamOptions, toSettings } from '../render/settings.js';
import { actingForNobody } from './acting.js';
import { endpointsAt, refuseFileClashes } from './app-endpoints.js';
import type { Backend } from './backend.js';
import { noteStartingTags } from './build-chunks.js';
import type { BuildChunks } from './chunk-tracer.js';
import { compressPage } from './compress-page.js';
import { withForwardedScheme } from './forwarded.js';
import { sheetAsset } from './linked-styles.js';
import { SCONCE_FETCH } from './own-handler.js';
import { pageAnswers, type Peer } from './page-answers.js';
import { passCallOn, passSocketOn } from './pass-on.js';
import { refusal } from './refusal.js';
import { formPageIn } from './refused-page.js';
import { runningBuild } from './running-build.js';
import { sendAsset } from './send-asset.js';
import { StaticFiles } from './static-files.js';
import { STYLES_PATH } from './styles-path.js';

/**
 * The options of `createApp`. `order`, `timeout` and `onError` apply to the render of each page.
 *
 * @see docs/apps.md#creating-an-app
 */
export interface AppOptions extends Pick<StreamOptions, 'order' | 'timeout' | 'onError'> {
  /** The root view, which is rendered for each request for a page. */
  view: () => unknown;
  /**
   * The HTML of the page, with the comment `<!--app-->` where the view goes. A route's title replaces
   * the template's `<title>`.
   *
   * @defaultValue A minimal HTML page, with no scripts.
   */
  template?: string;
  /** A folder of static files to serve, as a path or a `file:` URL. The folder must exist. */
  files?: string | URL;
  /**
   * Returns the `Content-Security-Policy` header of a page. The function receives a fresh nonce for
   * each page, which Sconce also puts on the page's scripts and styles.
   */
  contentSecurityPolicy?: (nonce: string) => string;
  /** The models, queries, mutations and endpoints to serve, from `createBackend` in `sconce/data`. */
  backend?: Backend;
  /** @internal The chunks of a build, by name. */
  chunks?: BuildChunks;
  /** @internal For a static build. */
  onOutlet?: PageOptions['onOutlet'];
}

/**
 * An app from `createApp`. Pass it to `serve`, or call its methods from a server of your own.
 *
 * @see docs/apps.md#in-a-server-of-your-own
 */
export interface App {
  /**
   * Answers one HTTP request with a static file, an endpoint's response or a page.
   *
   * @param request - The request to answer.
   * @param source - An object with Node's request as `incoming`, such as Hono's `context.env`. It gives
   * the client's IP address, for rate limits and to decide whether to trust a proxy. Without it,
   * `X-Forwarded-` headers are always trusted.
   * @returns A promise of the response.
   */
  fetch(request: Request, source?: { incoming?: IncomingMessage }): Promise<Response>;
  /**
   * Accepts the WebSocket connection of live queries. Call it for the `upgrade` event of Node's server.
   *
   * @param request - The first argument of the event.
   * @param socket - The second argument of the event.
   * @param head - The third argument of the event.
   * @returns `false` if the connection is not meant for this app, so that you must handle it.
   */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
  /**
   * Starts the app's backend, if it has one. Await it before you accept requests.
   *
   * @returns A promise that rejects if the database cannot be used.
   */
  start(): Promise<void>;
  /**
   * Closes the app's backend, if it has one.
   *
   * @returns A promise that resolves when the backend has closed.
   */
  close(): Promise<void>;
}

const SCRIPT_HEADERS = {
  'content-type': 'text/javascript; charset=utf-8',
  'cache-control': 'no-cache',
  'x-content-type-options': 'nosniff',
};

/**
 * Creates an app that answers HTTP requests, for use in a custom server.
 *
 * The app answers a request with a static file, with an endpoint of its backend, or with the root view
 * rendered for the request's URL. Pages are streamed and compressed, and get the status, the title and
 * the redirects of their routes. The `sconce` command calls this function for you.
 *
 * @param options - The root view, the page's template, and what else to serve.
 * @returns The app. Pass it to `serve`, or call its `fetch` method.
 * @throws If `view` is not a function, if `template` has no `<!--app-->`, or if `files` is not a folder.
 * @see docs/apps.md#creating-an-app
 *
 * @example
 * await serve(createApp({ view: App, template, files: 'public' }), { port: 3000 });
 */
export function createApp(options: AppOptions): App {
  const { view, files, backend } = options ?? {};
  if (typeof view !== 'function') {
    throw new TypeError('createApp() needs the root view as a function: createApp({ view: App }).');
  }
  // Refuses a bad order or time limit now, not at the first request.
  toSettings(options, true);
  const build = backend && options.chunks && runningBuild();
  const { answerWithPage, fail, isRouted } = pageAnswers(options, build);
  noteStartingTags();
  const folder = files instanceof URL ? fileURLToPath(files) : files;
  if (folder !== undefined && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`createApp(): there is no folder ${resolve(folder)} to take files from.`);
  }
  const staticFiles = folder === undefined ? undefined : new StaticFiles(folder);
  if (backend !== undefined && folder !== undefined) {
    refuseFileClashes(backend.endpoints, folder);
  }
  async function answer(request: Request, peer: Peer): Promise<Response> {
    const url = new URL(request.url);
    if (!isInApp(url)) {
      return refusal(404);
    }
    let path: string;
    try {
      path = decodeURIComponent(url.pathname.slice(base.length));
    } catch {
      return refusal(400);
    }
    if (path.startsWith(STYLES_PATH)) {
      const sheet = await sheetAsset(path.slice(STYLES_PATH.length), options.chunks);
      return sheet ? sendAsset(request, sheet) : refusal(404);
    }
    if (backend && path.startsWith(CALL_PATH) && request.headers.get('accept')?.includes('html')) {
      // Without script, a refused form leaves this URL in the address bar.
      const headers = { location: formPageIn(url) ?? `${base}/`, 'cache-control': 'no-store' };
      return new Response(null, { status: 303, headers });
    }
    if (path.startsWith(STUBS_PATH)) {
      const script = path.endsWith('.js') && backend?.stubs(path.slice(STUBS_PATH.length, -3));
      return script ? new Response(script, { headers: SCRIPT_HEADERS }) : refusal(404);
    }
    return (
      (await staticFiles?.answer(request, path)) ??
      compressPage(request, await answerWithPage(request, peer, backend?.visit(request, peer)))
    );
  }

  async function answerPost(request: Request, peer: Peer): Promise<Response> {
    if (!backend || !new URL(request.url).pathname.startsWith(base + CALL_PATH)) {
      return refusal(405);
    }
    const passed = await passCallOn(request, build);
    if (passed !== undefined) {
      return passed;
    }
    const response = await backend.answer(request, peer, (pageRequest, visit) =>
      answerWithPage(pageRequest, peer, visit, new URL(request.url)),
    );
    return compressPage(request, response);
  }

  const http = new Hono<{ Bindings: { peer: Peer } }>()
    .get('*', ({ req, env }) => answer(req.raw, env.peer).catch((error) => fail(req.raw, error)))
    .post('*', ({ req, env }) =>
      answerPost(req.raw, env.peer).catch((error) => fail(req.raw, error)),
    )
    .notFound(() => refusal(405));

  /** A file comes first, then an endpoint, and then a page. */
  async function answerAny(request: Request, peer: Peer): Promise<Response> {
    const url = new URL(request.url);
    const matches = endpointsAt(backend?.endpoints, url);
    const path = matches.length > 0 && decodeURIComponent(url.pathname.slice(base.length));
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    if (path === false || (isRead && (await staticFiles?.find(path)))) {
      return http.fetch(request, { peer });
    }
    if (isRead && !matches.some(({ definition }) => takesMethod(definition, request.method))) {
      // A form may post to the URL of its own page.
      const page = await http.fetch(request, { peer });
      if (page.status !== 404 && (isRouted(request) || /^\/*$/.test(path))) {
        return page;
      }
      await page.body?.cancel();
    }
    return backend!.answerEndpoint(matches, request, peer);
  }

  const fetch: App['fetch'] = async (request, source) => {
    const peer = source?.incoming?.socket?.remoteAddress;
    return actingForNobody(() => answerAny(withForwardedScheme(request, peer), peer)).catch(
      (error: unknown) => fail(request, error),
    );
  };
  return {
    fetch: Object.assign(fetch, { [SCONCE_FETCH]: true }),
    upgrade(request, socket, head) {
      const isOurs = backend !== undefined && request.url?.split('?')[0] === base + SOCKET_PATH;
      if (isOurs && !passSocketOn(request, socket, head, build)) {
        backend.upgrade(request, socket, head);
      }
      return isOurs;
    },
    start: async () => backend?.start(),
    close: async () => backend?.close(),
  };
}
