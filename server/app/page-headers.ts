import type { Head } from '../render/output/output.js';
import type { Page } from '../render/page.js';
import type { AnswerHeaders } from './answer-headers.js';
import { allowsSharing, parseDirectives } from './cache-control.js';

/** The headers of a page that is about to be sent. `gathered` is what its queries have set. */
export function pageHeaders(
  request: Request,
  page: Page,
  { status = 200, location }: Head,
  gathered: AnswerHeaders,
  securityPolicy: string | undefined,
): Headers {
  if (securityPolicy !== undefined) {
    gathered.keepPrivate('its Content-Security-Policy has a nonce, which is for one visit');
  }
  if (gathered.asksForSharing && location === undefined && !page.isComplete()) {
    gathered.keepPrivate('a part of it is still loading, and may depend on the visitor');
  }
  const headers =
    status < 400 ? gathered.forSuccess(request.url, 'private, no-cache') : gathered.forRefusal();
  gathered.markSent(status < 300 && location === undefined ? 'page' : 'dead-end');
  headers.set('content-type', 'text/html; charset=utf-8');
  if (!allowsSharing(parseDirectives(headers.get('cache-control')!))) {
    // nginx would hold a chunk back until its buffer is full. With this, it could not store a page.
    headers.set('x-accel-buffering', 'no');
  }
  if (securityPolicy !== undefined) {
    headers.set('content-security-policy', securityPolicy);
  }
  if (location !== undefined) {
    headers.set('location', location);
  }
  return headers;
}
