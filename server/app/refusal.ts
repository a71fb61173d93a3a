import { AnswerHeaders } from './answer-headers.js';

const REASONS = {
  400: 'The address is malformed.',
  403: 'You are not allowed to see this page.',
  404: 'Not found.',
  405: 'Only GET and HEAD are allowed here.',
  429: 'Too many requests. Try again shortly.',
  500: 'The page could not be rendered.',
  504: 'The page took too long.',
};

/** A plain answer that no cache stores. `gathered` is what the page's queries had set by then. */
export function refusal(status: keyof typeof REASONS, gathered = new AnswerHeaders()): Response {
  const headers = gathered.forRefusal();
  headers.set('content-type', 'text/plain; charset=utf-8');
  headers.set('x-content-type-options', 'nosniff');
  if (status === 405) {
    headers.set('allow', 'GET, HEAD');
  }
  return new Response(REASONS[status], { status, headers });
}
