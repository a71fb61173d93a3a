import { CallError } from '../../../core/async/call-error.js';
import { type Answer, CALL_ID, CALL_PATH, CALL_TYPE } from '../../../core/live/protocol.js';
import { base } from '../../../core/router/address.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import { Unavailable } from '../database/driver.js';
import { transact } from '../database/transaction.js';
import { encodeError, encodeResult } from './encode.js';
import { pageOfForm, plainRefusal, refusedPage, type RenderPage } from './form-answers.js';
import type { Operation } from './operation.js';
import { isFromOwnPage } from './origin.js';
import { parseForm } from './parse-form.js';
import { performFor } from './perform.js';
import { parseInput, readBody } from './read-input.js';
import { once } from './receipts.js';
import { findOperation, type Service, toCallError } from './service.js';

const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)\b/i;
const STATUS = new Map([
  ['forbidden', 403],
  ['not-found', 404],
  ['conflict', 409],
  ['too-large', 413],
  ['rate-limited', 429],
  ['internal', 500],
  ['timeout', 504],
]);

/** With these, the mutation's own code may have meant to succeed. Its cookies could stand for rows that were rolled back. */
const ACCIDENTS = ['conflict', 'too-large', 'timeout', 'unavailable', 'internal'];

type Outcome = [body: string, headers: [string, string][]];

async function carryOut(
  service: Service,
  operation: Operation,
  input: unknown,
  visit: { readonly request: Request; headers: AnswerHeaders },
): Promise<Outcome> {
  const { request } = visit;
  const isReadOnly = operation.kind === 'query';
  const id = request.headers.get(CALL_ID);
  async function work(): Promise<string> {
    // The work may run again after a rollback.
    const headers = (visit.headers = new AnswerHeaders());
    const value = await performFor(service, operation, input, visit);
    const answer: Answer = { value };
    if (headers.has('set-cookie')) {
      answer.setsCookie = true;
    }
    if (headers.has('location')) {
      answer.location = headers.get('location')!;
    }
    if (!isReadOnly) {
      headers.delete('cache-control');
    }
    const sent = headers.forSuccess(request.url, 'no-store');
    // Before the commit, so that a result that cannot travel undoes the work.
    return JSON.stringify([encodeResult(operation.name, answer), [...sent]] satisfies Outcome);
  }
  const outcome = await transact(
    { isReadOnly, timeLimit: service.limits.queryTime },
    (transaction) =>
      id && !isReadOnly ? once(transaction, `${operation.name} ${id}`, work) : work(),
  );
  return JSON.parse(outcome) as Outcome;
}

function respond(body: string, status: number, extra: HeadersInit): Response {
  const headers = new Headers(extra);
  headers.set('content-type', CALL_TYPE);
  headers.set('x-content-type-options', 'nosniff');
  return new Response(body, { status, headers });
}

function nameIn(url: string): string {
  const name = new URL(url).pathname.slice(base.length + CALL_PATH.length);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Answers a POST from a stub, or from a form. */
export async function answerCall(
  service: Service,
  request: Request,
  isWithinRate: boolean,
  renderPage: RenderPage,
): Promise<Response> {
  const type = request.headers.get('content-type') ?? '';
  const isForm = FORM_TYPE.test(type);
  const wantsPage = isForm && request.headers.get('accept') !== CALL_TYPE;
  const name = nameIn(request.url);
  const visit = { request, headers: new AnswerHeaders() };
  let form: Record<string, unknown> | undefined;
  let isMutation = false;
  try {
    if (!isFromOwnPage(request, service.origins)) {
      throw new CallError('forbidden', 'Calls from another origin are refused.');
    }
    if (!isWithinRate) {
      throw new CallError(
        'rate-limited',
        `Over ${service.limits.callsPerSecond} calls a second. Try again shortly.`,
      );
    }
    const operation = findOperation(service, name);
    isMutation = operation.kind === 'mutation';
    if (isForm ? !isMutation : type !== CALL_TYPE) {
      throw new CallError('invalid', `A call's body is ${CALL_TYPE}, or for a mutation a form.`);
    }
    const bytes = await readBody(request, service.limits);
    form = isForm ? await parseForm(bytes, type) : undefined;
    const input = form
      ? await operation.fromForm!(form)
      : parseInput(bytes.toString(), service.limits);
    const [body, entries] = await carryOut(service, operation, input, visit);
    if (!wantsPage) {
      return respond(body, 200, entries);
    }
    const headers = new Headers(entries);
    headers.set('location', headers.get('location') ?? pageOfForm(service, request));
    return new Response(null, { status: 303, headers });
  } catch (cause) {
    const error = toCallError(service, cause);
    // Only a 503 is tried again.
    const status = cause instanceof Unavailable ? 503 : (STATUS.get(error.code) ?? 400);
    const headers =
      isMutation && ACCIDENTS.includes(error.code) ? new AnswerHeaders() : visit.headers;
    if (!wantsPage) {
      const body = encodeError(service, error, isMutation && headers.has('set-cookie'));
      return respond(body, status, headers.forRefusal('no-store'));
    }
    return form
      ? refusedPage(service, request, { name, form, error, status, headers }, renderPage)
      : plainRefusal(error, status, headers);
  }
}
