import { type CallError, fieldsOf } from '../../../core/async/call-error.js';
import { toSent } from '../../../core/live/protocol.js';
import { href } from '../../../core/router/address.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import type { Backend } from '../../app/backend.js';
import { formPageIn, toPagePath } from '../../app/refused-page.js';
import { escapeHtml } from '../../render/output/escape.js';
import type { ServedVisit } from './as-visitor.js';
import { isOwnAddress } from './origin.js';
import { passwordFieldsIn, withoutQuoted } from './private-values.js';
import type { Service } from './service.js';
import { TypedValues } from './typed-values.js';

export type RenderPage = Parameters<Backend['answer']>[2];

/** The path of the page that a form was on. Never another site's. */
export function pageOfForm({ origins }: Service, request: Request): string {
  const referer = request.headers.get('referer') ?? '';
  const isTrusted = request.headers.get('sec-fetch-site') === 'same-origin';
  const isOwn = isTrusted ? URL.canParse(referer) : isOwnAddress(request, referer, origins);
  const url = new URL(request.url);
  const page = url.searchParams.has('from')
    ? formPageIn(url)
    : isOwn && toPagePath(new URL(referer));
  return page || href('/');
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

interface Rendered {
  readonly visit: ServedVisit;
  readonly response: Response;
  readonly text: string;
}

const showsForm = ({ visit, response }: Rendered): boolean =>
  visit.form!.isShown && response.status < 300;

/** The form's page with its errors, if that page shows them. If not, a plain page of them. */
export async function refusedPage(
  service: Service,
  request: Request,
  { name, form, error, status, headers }: Refusal,
  renderPage: RenderPage,
): Promise<Response> {
  const page = pageOfForm(service, request);
  async function render(shownError: CallError, typed: TypedValues): Promise<Rendered> {
    const visit: ServedVisit = {
      service,
      request: new Request(new URL(page, request.url), {
        headers: request.headers,
        signal: request.signal,
      }),
      headers: new AnswerHeaders(),
      form: { name, page, values: typed.sent, error: toSent(shownError), isShown: false },
    };
    headers.forRefusal('no-store').forEach((value, key) => visit.headers.append(key, value));
    const response = await renderPage(visit.request, visit);
    return { visit, response, text: await response.text() };
  }

  const typed = new TypedValues(form);
  let rendered = await render(error, typed);
  // Only now is it known what the view reads, and which fields are passwords.
  const passwords = passwordFieldsIn(rendered.text).filter((field) => !typed.isAskedFor(field));
  const unread = Object.keys(form).filter((field) => !typed.isAskedFor(field));
  const secrets = passwords
    .flatMap((field) => form[field])
    .filter((text): text is string => typeof text === 'string' && text !== '');
  const discreet = withoutQuoted(error, new Set(unread), secrets);
  const hasLeak = discreet !== error || passwords.some((field) => typed.sent[field]);
  if (hasLeak && showsForm(rendered)) {
    rendered = await render(discreet, new TypedValues(form, passwords));
  }
  return showsForm(rendered)
    ? new Response(rendered.text, { status, headers: rendered.response.headers })
    : plainRefusal(discreet, status, rendered.visit.headers);
}
