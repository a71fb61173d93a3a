import { randomBytes } from 'node:crypto';
import { CallError } from '../../core/async/call-error.js';
import { report } from '../../core/reactive/report.js';
import { statusOf } from '../render/error-status.js';
import { Page } from '../render/page.js';
import { toSettings } from '../render/settings.js';
import { AnswerHeaders } from './answer-headers.js';
import { hasOwnRoute, warnOfHiddenRoutes, withEndpointLinks } from './app-endpoints.js';
import type { Visit } from './backend.js';
import { browserUrl } from './forwarded.js';
import { sheetAddress } from './linked-styles.js';
import { NeededFiles } from './needed-files.js';
import { pageHeaders } from './page-headers.js';
import { DEFAULT_TEMPLATE, PageTemplate } from './page-template.js';
import { refusal } from './refusal.js';
import { asFormPage } from './refused-page.js';

import type { AppOptions } from './create-app.js';

/** The address of whoever opened the connection, if the server tells it. */
export type Peer = string | undefined;

interface PageAnswers {
  /** `callUrl` is where a refused form was posted, if the page answers that. */
  answerWithPage(
    request: Request,
    peer: Peer,
    visit: Visit | undefined,
    callUrl?: URL,
  ): Promise<Response>;
  /** The answer for an error, which is logged if it is a fault. */
  fail(request: Request, error: unknown, visit?: Visit): Response;
  /** Whether the page that answered a request had a route that is meant for its URL. */
  isRouted(request: Request): boolean;
}

/** Answers requests with an app's view, in its template. */
export function pageAnswers(options: AppOptions, build: string | undefined): PageAnswers {
  const { view, onError = report, contentSecurityPolicy, backend } = options;
  const template = new PageTemplate(
    withEndpointLinks(options.template ?? DEFAULT_TEMPLATE, backend?.endpoints),
  );
  // Only an app with endpoints asks.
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

  function fail(request: Request, error: unknown, visit?: Visit): Response {
    const status = statusOf(error);
    // A refusal is no fault, nor is a visitor who has left. In development, a bad input may well be.
    if ((status >= 500 || (__DEV__ && status === 400)) && !request.signal.aborted) {
      onError(error);
    }
    visit?.headers.markSent('dead-end');
    return refusal(status, visit?.headers);
  }

  return { answerWithPage, fail, isRouted: (request) => routed.has(request) };
}
