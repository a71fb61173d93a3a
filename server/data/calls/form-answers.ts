import { type CallError, fieldsOf } from '../../../core/async/call-error.js';
import { CALL_PATH, toSent } from '../../../core/live/protocol.js';
import { href } from '../../../core/router/address.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import type { Backend } from '../../app/backend.js';
import { escapeHtml } from '../../render/output/escape.js';
import type { ServedVisit } from './callable.js';
import { isOwnAddress } from './origin.js';
import type { Service } from './service.js';

export type RenderPage = Parameters<Backend['answer']>[2];

/** The path of the page that a form was on. Never another site's. */
export function pageOfForm({ origins }: Service, request: Request): string {
  const from =
    new URL(request.url).searchParams.get('from') ?? request.headers.get('referer') ?? '';
  const isTrusted = request.headers.get('sec-fetch-site') === 'same-origin';
  const page = from.startsWith('/') ? `http://localhost${from}` : from;
  if (URL.canParse(page) && (page !== from || isTrusted || isOwnAddress(request, page, origins))) {
    const { pathname, search } = new URL(page);
    if (/^\/(?![/\\])/.test(pathname) && !pathname.includes(CALL_PATH)) {
      return pathname + search;
    }
  }
  return href('/');
}

export function plainRefusal(error: CallError, status: number, gathered: AnswerHeaders): Response {
  const headers = gathered.forRefusal('no-store');
  headers.set('content-type', 'text/html; charset=utf-8');
  const fields = Object.entries(fieldsOf(error)).map(
    ([name, problem]) => `<li>${escapeHtml(name)}: ${escapeHtml(String(problem))}</li>`,
  );
  return new Response(
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">' +
      '<meta name="color-scheme" content="light dark"><title>Not saved</title><h1>Not saved</h1>' +
      (fields.length > 0 ? `<ul>${fields.join('')}</ul>` : `<p>${escapeHtml(error.message)}</p>`) +
      '<p>Go back to find what you typed.</p>',
    { status, headers },
  );
}

export interface Refusal {
  readonly name: string;
  readonly form: Record<string, unknown>;
  readonly error: CallError;
  readonly status: number;
  /** What the mutation had set. */
  readonly headers: AnswerHeaders;
}

/** The form's page with its errors, if that page shows them. If not, a plain page of them. */
export async function refusedPage(
  service: Service,
  request: Request,
  { name, form, error, status, headers }: Refusal,
  renderPage: RenderPage,
): Promise<Response> {
  const page = pageOfForm(service, request);
  const texts = Object.entries(form).filter(([, value]) => typeof value === 'string');
  const values = Object.fromEntries(texts) as Record<string, string>;
  const visit: ServedVisit = {
    service,
    request: new Request(new URL(page, request.url), {
      headers: request.headers,
      signal: request.signal,
    }),
    headers: new AnswerHeaders(),
    form: { name, page, values, error: toSent(error), isShown: false },
  };
  headers.forRefusal('no-store').forEach((value, key) => visit.headers.append(key, value));
  const response = await renderPage(visit.request, visit);
  const text = await response.text();
  if (!visit.form!.isShown || response.status >= 300) {
    return plainRefusal(error, status, visit.headers);
  }
  return new Response(text, { status, headers: response.headers });
}
