import type { IncomingMessage } from 'node:http';
import { warnAndExplain } from '../../core/warn-and-explain.js';
import { acting } from './acting.js';

/** Marks the `fetch` of `createApp`. The command has a copy of Sconce of its own. */
export const SCONCE_FETCH = Symbol.for('sconce.fetch');

/** An app, or another router such as Hono, whose `fetch` may answer without a promise. */
export interface Handler {
  /**
   * Answers one HTTP request.
   *
   * @param request - The request to answer.
   * @param source - An object with Node's request as `incoming`.
   * @returns The response, or a promise of it.
   */
  fetch(request: Request, source?: { incoming?: IncomingMessage }): Response | Promise<Response>;
}

let hasWarned = false;

/** Calls an app's `fetch`, so that a call in a handler of the user's own can be told from a script's. */
export function fetchFrom(
  app: Handler,
  request: Request,
  source: { incoming?: IncomingMessage },
): Response | Promise<Response> {
  if (SCONCE_FETCH in app.fetch) {
    return app.fetch(request, source);
  }
  const address = source.incoming?.socket?.remoteAddress;
  return acting.run({ kind: 'own-handler', request, address }, () => app.fetch(request, source));
}

/** In every build, since plain `node` gets the production one. */
export function warnOfTrustedHandler(name: string | undefined, { method, url }: Request): void {
  if (!hasWarned) {
    hasWarned = true;
    warnAndExplain(
      'trusted-handler',
      `A handler given to serve() called ${name ?? 'a model, a query or a mutation'} for ${method} ${new URL(url).pathname}. ` +
        'Such a call skips `access`, whoever has sent the request. To apply the access of the visitor, use an endpoint(), or ' +
        'backend.asVisitor(request, () => …). If it is meant to skip access, wrap it in trusted(() => …).',
    );
  }
}
