import { CallError } from '../../../core/async/call-error.js';
import {
  type Answer,
  CALL_ID,
  CALL_PATH,
  CALL_SIZE,
  CALL_TYPE,
  type WriteName,
} from '../../../core/live/protocol.js';
import { base } from '../../../core/router/address.js';
import { AnswerHeaders } from '../../app/answer-headers.js';
import { Unavailable } from '../database/driver.js';
import { transact } from '../database/transaction.js';
import { encodeError, encodeResult } from './encode.js';
import { pageOfForm, plainRefusal, refusedPage, type RenderPage } from './form-answers.js';
import type { Operation } from './operation.js';
import { isFromOwnPage } from './origin.js';
import { parseForm } from './parse-form.js';
import { performFor, transactionFor } from './perform.js';
import type { CallRate } from './rate.js';
import { discardBody, parseInput, readBody, tooLarge } from './read-input.js';
import { findAnswers, once } from './receipts.js';
import { isAccident, statusOfRefusal } from './refusal-status.js';
import { findOperation, type Service, serviceFor, toCallError } from './service.js';

const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)\b/i;

type Outcome = [body: string, headers: [string, string][]];

/** A call as it came. `overRate` is its refusal, unless it has been carried out already. */
interface Posted {
  readonly isForm: boolean;
  /** Gives a new copy each time. */
  read(): unknown;
  readonly overRate: CallError | undefined;
}

async function carryOut(
  service: Service,
  operation: Operation,
  { isForm, read, overRate }: Posted,
  visit: { readonly request: Request; headers: AnswerHeaders },
): Promise<Outcome> {
  const { request } = visit;
  const isReadOnly = operation.kind === 'query';
  const id = request.headers.get(CALL_ID);
  async function work(): Promise<string> {
    if (overRate !== undefined) {
      throw overRate;
    }
    // The work may run again after a rollback, and must not find what it did to these.
    const headers = (visit.headers = new AnswerHeaders());
    const value = await performFor(service, operation, await read(), visit, isForm);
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
    { ...transactionFor(service, operation), timeLimit: service.limits.queryTime },
    (transaction) =>
      id && !isReadOnly ? once(transaction, `${operation.name} ${id}`, work) : work(),
  );
  return JSON.parse(outcome) as Outcome;
}

/** For each write: `undefined` unless it has been committed, and then whether its answer sets a cookie. */
export async function findWrites(
  service: Service,
  writes: WriteName[],
): Promise<({ setsCookie: boolean } | undefined)[]> {
  const outcomes = await transact({ isReadOnly: true, timeLimit: service.limits.queryTime }, () =>
    findAnswers(writes.map((write) => write.join(' '))),
  );
  return outcomes.map((text) => {
    const headers = text === undefined ? undefined : (JSON.parse(text) as Outcome)[1];
    return headers && { setsCookie: headers.some(([name]) => name === 'set-cookie') };
  });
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
  backend: Service,
  rate: CallRate,
  request: Request,
  address: string | undefined,
  renderPage: RenderPage,
): Promise<Response> {
  const type = request.headers.get('content-type') ?? '';
  const isForm = FORM_TYPE.test(type);
  const wantsPage = isForm && request.headers.get('accept') !== CALL_TYPE;
  const name = nameIn(request.url);
  const visit = { request, headers: new AnswerHeaders() };
  let form: Record<string, unknown> | undefined;
  let isMutation = false;
  let service = backend;
  try {
    if (!isFromOwnPage(request, service.origins)) {
      throw new CallError('forbidden', 'Calls from another origin are refused.');
    }
    const size = request.headers.get(CALL_SIZE);
    const ownRate = size === null ? service.rates.get(service.operations.get(name)!) : undefined;
    const overRate = ownRate?.refusalOf(request, address);
    // One that its own rate refuses still costs a look for its receipt, or a page for its form.
    const refusal = ownRate && !overRate ? undefined : rate.refusalOf(request, address);
    if (refusal !== undefined) {
      throw overRate ?? refusal;
    }
    const operation = findOperation(service, name);
    service = serviceFor(backend, operation);
    if (size !== null) {
      if (Number(size) > service.limits.messageSize) {
        throw tooLarge(service.limits);
      }
      return respond(encodeResult(name, {}), 200, { 'cache-control': 'no-store' });
    }
    isMutation = operation.kind === 'mutation';
    if (isForm ? !isMutation : type !== CALL_TYPE) {
      throw new CallError(
        'invalid',
        `The body of a call must have the type ${CALL_TYPE}. A mutation also accepts a form.`,
      );
    }
    const bytes = await readBody(request, service.limits);
    const read = async (): Promise<unknown> =>
      isForm
        ? (form = await parseForm(bytes, type, request.url))
        : parseInput(bytes.toString(), service.limits);
    // What cannot be read is refused without the database.
    const unused = [await read()];
    const posted = { isForm, overRate, read: () => (unused.length > 0 ? unused.pop() : read()) };
    const [body, entries] = await carryOut(service, operation, posted, visit);
    if (!wantsPage) {
      return respond(body, 200, entries);
    }
    const headers = new Headers(entries);
    headers.set('location', headers.get('location') ?? pageOfForm(service, request));
    return new Response(null, { status: 303, headers });
  } catch (cause) {
    const error = toCallError(service, cause);
    await discardBody(request);
    // Only a 503 is tried again.
    const status = cause instanceof Unavailable ? 503 : statusOfRefusal(error);
    const headers = isMutation && isAccident(error) ? new AnswerHeaders() : visit.headers;
    if (!wantsPage) {
      const body = encodeError(service, error, isMutation && headers.has('set-cookie'));
      return respond(body, status, headers.forRefusal('no-store'));
    }
    return form
      ? refusedPage(backend, request, { name, form, error, status, headers }, (page, pageVisit) =>
          renderPage(page, Object.assign(pageVisit, { address })),
        )
      : plainRefusal(error, status, headers);
  }
}
