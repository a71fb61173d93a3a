import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import type { Duplex } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { Hono } from 'hono';
import { CallError } from '../../core/async/call-error.js';
import { CALL_PATH, SOCKET_PATH, STUBS_PATH } from '../../core/live/protocol.js';
import { report } from '../../core/reactive/report.js';
import { base, isInApp } from '../../core/router/address.js';
import { takesMethod } from '../endpoints/endpoint-table.js';
import { statusOf } from '../render/error-status.js';
import { Page } from '../render/page.js';
import { type PageOptions, type StreamOptions, toSettings } from '../render/settings.js';
import { actingForNobody } from './acting.js';
import { AnswerHeaders } from './answer-headers.js';
import {
  endpointsAt,
  hasOwnRoute,
  refuseFileClashes,
  warnOfHiddenRoutes,
  withEndpointLinks,
} from './app-endpoints.js';
import type { Backend, Visit } from './backend.js';
import { noteStartingTags } from './build-chunks.js';
import type { BuildChunks } from './chunk-tracer.js';
import { compressPage } from './compress-page.js';
import { browserUrl, withForwardedScheme } from './forwarded.js';
import { sheetAddress, sheetAsset } from './linked-styles.js';
import { NeededFiles } from './needed-files.js';
import { SCONCE_FETCH } from './own-handler.js';
import { pageHeaders } from './page-headers.js';
import { DEFAULT_TEMPLATE, PageTemplate } from './page-template.js';
import { passCallOn, passSocketOn } from './pass-on.js';
import { refusal } from './refusal.js';
import { asFormPage, formPageIn } from './refused-page.js';
import { runningBuild } from './running-build.js';
import { sendAsset } from './send-asset.js';
import { StaticFiles } from './static-files.js';
import { STYLES_PATH } from './styles-path.js';

export interface AppOptions extends Pick<StreamOptions, 'order' | 'timeout' | 'onError'> {
  /** The root view. */
  view: () => unknown;
  /** The page's HTML, with `<!--app-->` where the view goes. */
  template?: string;
  /** A folder of files to serve as they are. */
  files?: string | URL;
  /** The Content-Security-Policy of each page, given the nonce that its scripts and styles have. */
  contentSecurityPolicy?: (nonce: string) => string;
  /** The models, queries, mutations and endpoints to serve, from `createBackend` in `sconce/data`. */
  backend?: Backend;
  /** @internal The chunks of a build, by name. */
  chunks?: BuildChunks;
  /** @internal For a static build. */
  onOutlet?: PageOptions['onOutlet'];
}

export interface App {
  /** `source` is what @hono/node-server passes too. It tells the caller's address, for the call rate and for trust in a proxy. */
  fetch(request: Request, source?: { incoming?: IncomingMessage }): Promise<Response>;
  /** For the `upgrade` event of Node's server. False if the socket is not meant for this app. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
  /** Gets its backend ready. It rejects if the database cannot be used. */
  start(): Promise<void>;
  /** Closes its backend. */
  close(): Promise<void>;
}

/** The address of whoever opened the connection, if the server tells it. */
type Peer = string | undefined;

const SCRIPT_HEADERS = {
  'content-type': 'text/javascript; charset=utf-8',
  'cache-control': 'no-cache',
  'x-content-type-options': 'nosniff',
};

/**
 * Makes an app that answers a `Request` with a file, or with its view rendered for that address.
 *
 * @example
 * await serve(createApp({ view: App, template, files: 'public' }), { port: 3000 });
 */
export function createApp(options: AppOptions): App {
  const { view, files, onError = report, contentSecurityPolicy, backend } = options ?? {};
  if (typeof view !== 'function') {
    throw new TypeError('createApp() needs the root view as a function: createApp({ view: App }).');
  }
  // Refuses a bad order or time limit now, not at the first request.
  toSettings(options, true);
  const template = new PageTemplate(
    withEndpointLinks(options.template ?? DEFAULT_TEMPLATE, backend?.endpoints),
  );
  noteStartingTags();
  const build = backend && options.chunks && runningBuild();
  const folder = files instanceof URL ? fileURLToPath(files) : files;
  if (folder !== undefined && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`createApp(): there is no folder ${resolve(folder)} to take files from.`);
  }
  const staticFiles = folder === undefined ? undefined : new StaticFiles(folder);
  if (backend !== undefined && folder !== undefined) {
    refuseFileClashes(backend.endpoints, folder);
  }
  /** The requests that some route is meant for. It is kept only for an app with endpoints. */
  const routed = new WeakSet<Request>();

  async function renderPage(
    request: Request,
    url: URL,
    visit: Visit | undefined,
    callUrl: URL | undefined,
  ): Promise<Response> {
    const gathered = visit?.headers ?? new AnswerHeaders();
    if (url.host !== new URL(request.url).host && !backend?.origins.includes(url.origin)) {
      // A proxy may pass on the header that a visitor made up, and does not store pages by it.
      gathered.keepPrivate(
        `its host comes from X-Forwarded-Host, and ${url.origin} is not in origins`,
      );
    }
    const onCaught = (error: unknown): void => {
      gathered.keepPrivate('a part of it failed');
      // A refusal that a boundary shows is no fault, and the cause of any other has been logged.
      if (!(error instanceof CallError)) {
        onError(error);
      }
    };
    const nonce = contentSecurityPolicy && randomBytes(16).toString('base64');
    const policy = nonce && contentSecurityPolicy!(nonce);
    const needed = new NeededFiles(options.chunks);
    const settings = toSettings(
      { ...options, url, signal: request.signal, nonce, onError: onCaught },
      // Which of a refused form's values travel is known only when all of the page has read them.
      callUrl === undefined,
      {
        visit,
        build,
        linkStyle: sheetAddress,
        pageStyles: template.styles(nonce),
        policy,
        onLoader: (loader) => needed.add(loader),
        onOutlet(routes, outer) {
          needed.noteOutlet(routes, outer);
          options.onOutlet?.(routes, outer);
          if (backend?.endpoints.all.length && hasOwnRoute(routes, outer, url)) {
            routed.add(request);
          }
          if (__DEV__ && backend !== undefined) {
            warnOfHiddenRoutes(backend.endpoints, routes, outer);
          }
        },
      },
    );
    const page = new Page(view, settings);
    try {
      const head = await page.head();
      const { status = 200, location } = head;
      const headers = pageHeaders(request, page, head, gathered, policy);
      if (location !== undefined || request.method === 'HEAD') {
        page.stop();
        return new Response(null, { status, headers });
      }
      const before = template.before(nonce, head, needed.list(), build);
      const body = page.stream(before, template.after(nonce));
      const response = new Response(body, { status, headers });
      return callUrl ? await asFormPage(response, { pageUrl: url, callUrl, nonce }) : response;
    } catch (error) {
      page.stop();
      throw error;
    }
  }

  function answerWithPage(
    request: Request,
    peer: Peer,
    visit: Visit | undefined,
    callUrl?: URL,
  ): Promise<Response> {
    return renderPage(request, browserUrl(request, peer), visit, callUrl).catch((error: unknown) =>
      fail(request, error, visit),
    );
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

  function fail(request: Request, error: unknown, visit?: Visit): Response {
    const status = statusOf(error);
    // A refusal is no fault, nor is a visitor who has left. In development, a bad input may well be.
    if ((status >= 500 || (__DEV__ && status === 400)) && !request.signal.aborted) {
      onError(error);
    }
    visit?.headers.markSent('dead-end');
    return refusal(status, visit?.headers);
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
      if (page.status !== 404 && (routed.has(request) || /^\/*$/.test(path))) {
        return page;
      }
      await page.body?.cancel();
    }
    return backend!.answerEndpoint(matches, request, peer);
  }

  const fetch: App['fetch'] = async (request, source) => {
    const peer = source?.incoming?.socket?.remoteAddress;
    return actingForNobody(() => answerAny(withForwardedScheme(request, peer), peer));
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
