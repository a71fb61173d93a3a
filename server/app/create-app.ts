import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import type { Duplex } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { Hono } from 'hono';
import { CallError } from '../../core/live/call-error.js';
import { CALL_PATH, SOCKET_PATH, STUBS_PATH } from '../../core/live/protocol.js';
import { report } from '../../core/reactive/report.js';
import { base, isInApp } from '../../core/router/address.js';
import { attribute } from '../render/output/escape.js';
import { Page } from '../render/page.js';
import { type PageOptions, type StreamOptions, toSettings } from '../render/settings.js';
import type { Backend, Visit } from './backend.js';
import { sheetAddress, sheetAsset } from './linked-styles.js';
import { DEFAULT_TEMPLATE, PageTemplate } from './page-template.js';
import { findFile, sendAsset } from './static-files.js';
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
  /** The models, queries and mutations to serve, from `createBackend` in `sconce/data`. */
  backend?: Backend;
  /** @internal The addresses of a build's scripts and styles for a lazy route's or element's loader. */
  filesOf?: (loader: object) => string[];
  /** @internal For a static build. */
  onOutlet?: PageOptions['onOutlet'];
}

export interface App {
  /** `source` is what @hono/node-server passes too. It tells the caller's address, for the call rate. */
  fetch(request: Request, source?: { incoming?: IncomingMessage }): Promise<Response>;
  /** For the `upgrade` event of Node's server. False if the socket is not meant for this app. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
  /** Gets its backend ready. It rejects if the database cannot be used. */
  start(): Promise<void>;
  /** Closes its backend. */
  close(): Promise<void>;
}

const REASONS = {
  400: 'The address is malformed.',
  403: 'You are not allowed to see this page.',
  404: 'Not found.',
  405: 'Only GET and HEAD are allowed here.',
  500: 'The page could not be rendered.',
  504: 'The page took too long.',
};

/** The status of a page whose call was refused. An input that is invalid comes from the address. */
const REFUSED_CALLS = new Map<string, keyof typeof REASONS>([
  ['invalid', 400],
  ['forbidden', 403],
  ['not-found', 404],
]);

const SCRIPT_HEADERS = {
  'content-type': 'text/javascript; charset=utf-8',
  'cache-control': 'no-cache',
  'x-content-type-options': 'nosniff',
};

function refusal(status: keyof typeof REASONS): Response {
  const headers = {
    'content-type': 'text/plain; charset=utf-8',
    ...(status === 405 && { allow: 'GET, HEAD' }),
  };
  return new Response(REASONS[status], { status, headers });
}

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
  const template = new PageTemplate(options.template ?? DEFAULT_TEMPLATE);
  const folder = files instanceof URL ? fileURLToPath(files) : files;
  if (folder !== undefined && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`createApp(): there is no folder ${resolve(folder)} to take files from.`);
  }

  // A refusal that a boundary shows is no fault, and the cause of any other has been logged.
  const onCaught = (error: unknown): void =>
    error instanceof CallError ? undefined : onError(error);

  async function renderPage(request: Request, visit: Visit | undefined): Promise<Response> {
    const nonce = contentSecurityPolicy && randomBytes(16).toString('base64');
    const needed = new Set<string>();
    const settings = toSettings(
      { ...options, url: request.url, signal: request.signal, nonce, onError: onCaught },
      true,
      {
        visit,
        linkStyle: sheetAddress,
        pageStyles: template.styles(nonce),
        onLoader: (loader) => options.filesOf?.(loader).forEach((file) => needed.add(file)),
        onOutlet: options.onOutlet,
      },
    );
    const page = new Page(view, settings);
    try {
      const head = await page.head();
      const { status = 200, location } = head;
      const headers = new Headers(visit?.headers);
      headers.set('content-type', 'text/html; charset=utf-8');
      headers.set('cache-control', 'private, no-cache');
      if (nonce !== undefined) {
        headers.set('content-security-policy', contentSecurityPolicy!(nonce));
      }
      if (location !== undefined) {
        headers.set('location', location);
      }
      if (location !== undefined || request.method === 'HEAD') {
        page.stop();
        return new Response(null, { status, headers });
      }
      const before = template.before(nonce, head, [...needed]) + addressScript(visit, nonce);
      return new Response(page.stream(before, template.after(nonce)), { status, headers });
    } catch (error) {
      page.stop();
      throw error;
    }
  }

  async function answer(request: Request): Promise<Response> {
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
      const sheet = await sheetAsset(path.slice(STYLES_PATH.length));
      return sheet ? sendAsset(request, sheet) : refusal(404);
    }
    if (path.startsWith(STUBS_PATH)) {
      const script = path.endsWith('.js') && backend?.stubs(path.slice(STUBS_PATH.length, -3));
      return script ? new Response(script, { headers: SCRIPT_HEADERS }) : refusal(404);
    }
    const file = folder === undefined ? undefined : await findFile(folder, path);
    return file ? sendAsset(request, file) : renderPage(request, backend?.visit(request));
  }

  function fail(request: Request, error: unknown): Response {
    const refused = error instanceof CallError ? REFUSED_CALLS.get(error.code) : undefined;
    // A refusal is no fault, nor is a visitor who has left. In development, a bad input may well be.
    if ((refused === undefined || (__DEV__ && refused === 400)) && !request.signal.aborted) {
      onError(error);
    }
    return refusal(refused ?? ((error as Error | undefined)?.name === 'TimeoutError' ? 504 : 500));
  }

  const renderRefused = (request: Request, visit: Visit): Promise<Response> =>
    renderPage(request, visit).catch((error: unknown) => fail(request, error));

  const http = new Hono<{ Bindings: { incoming?: IncomingMessage } }>()
    .get('*', ({ req }) => answer(req.raw).catch((error: unknown) => fail(req.raw, error)))
    .post('*', ({ req, env }) =>
      backend && new URL(req.url).pathname.startsWith(base + CALL_PATH)
        ? backend.answer(req.raw, env?.incoming?.socket?.remoteAddress, renderRefused)
        : refusal(405),
    )
    .notFound(() => refusal(405));
  return {
    fetch: async (request, source) => http.fetch(request, source),
    upgrade(request, socket, head) {
      const isOurs = backend !== undefined && request.url?.split('?')[0] === base + SOCKET_PATH;
      if (isOurs) {
        backend.upgrade(request, socket, head);
      }
      return isOurs;
    },
    start: async () => backend?.start(),
    close: async () => backend?.close(),
  };
}

/** A refused form's page comes under the address of the call. Routes need its own. */
function addressScript(visit: Visit | undefined, nonce: string | undefined): string {
  const page = visit?.form && JSON.stringify(visit.form.page).replaceAll('<', '\\u003c');
  return page
    ? `<script${attribute('nonce', nonce)}>history.replaceState(null,'',${page})</script>`
    : '';
}
