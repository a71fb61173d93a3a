import { AsyncResource } from 'node:async_hooks';
import fresh from 'fresh';
import { warn } from '../../core/reactive/report.js';
import { addVary, type AnswerHeaders, FOR_SHARED_CACHES } from '../app/answer-headers.js';
import {
  allowsSharing,
  forBrowserAlone,
  formatDirectives,
  parseDirectives,
} from '../app/cache-control.js';

/** What `fetch` got on its own connection. It has decoded the body, too. */
const OF_OTHER_CONNECTION = ['content-encoding', 'transfer-encoding', 'connection', 'keep-alive'];

export interface Sending {
  readonly request: Request;
  /** What the endpoint's calls have set. */
  readonly gathered: AnswerHeaders;
  readonly hasUser: boolean;
  readonly onError: (error: unknown) => void;
}

/**
 * A stream makes its chunks in the context of whoever reads it. Read by the server, its calls would be
 * trusted. So this reads it in the context that it is called in, which is the visitor's.
 * `isShared` says that shared caches may store it, although its visitor is signed in.
 */
function inThisContext(
  body: ReadableStream,
  { request, gathered, onError }: Sending,
  isShared: boolean,
): ReadableStream {
  const reader = body.getReader();
  const encoder = new TextEncoder();
  let isCancelled = false;
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    try {
      const { value, done } = await reader.read();
      if (isShared && gathered.privateReason !== undefined) {
        const error = new Error(
          `An endpoint let shared caches store ${new URL(request.url).pathname}, but its stream turned out to depend on the user, because ${gathered.privateReason}. Send it as private.`,
        );
        reader.cancel(error).catch(() => {});
        throw error;
      }
      if (done) {
        controller.close();
      } else {
        controller.enqueue(typeof value === 'string' ? encoder.encode(value) : value);
      }
    } catch (error) {
      if (!isCancelled && !request.signal.aborted) {
        onError(error);
      }
      // The server may write what it gets here into the response.
      controller.error(new Error('The response was cut short.'));
    }
  };
  const cancel = (reason: unknown): Promise<void> => {
    isCancelled = true;
    return reader.cancel(reason).catch(onError);
  };
  return new ReadableStream(
    { pull: AsyncResource.bind(pull), cancel: AsyncResource.bind(cancel) },
    { highWaterMark: 0 },
  );
}

function setCaching(headers: Headers, { request, gathered, hasUser }: Sending): void {
  const given = parseDirectives(headers.get('cache-control') ?? '');
  const forUser = hasUser ? gathered.privateReason : undefined;
  const reason = headers.has('set-cookie') ? 'it sets a cookie' : forUser;
  if (given.size === 0) {
    headers.set('cache-control', 'private, no-cache');
  } else if (reason !== undefined && allowsSharing(given)) {
    if (__DEV__ && (given.has('public') || given.has('s-maxage'))) {
      warn(
        'not-shared',
        `An endpoint lets shared caches store ${new URL(request.url).pathname}, but it is sent as private, because ${reason}.`,
      );
    }
    headers.set('cache-control', formatDirectives(forBrowserAlone(given)));
  }
  if (reason !== undefined) {
    const names = [...headers.keys()].filter((name) => FOR_SHARED_CACHES.test(name));
    names.forEach((name) => headers.delete(name));
  }
  if (gathered.privateReason !== undefined && (given.has('max-age') || given.has('s-maxage'))) {
    // A stored copy must not outlast signing in or out.
    addVary(headers, 'cookie, authorization');
  }
}

function isUnchanged({ method, headers }: Request, status: number, sent: Headers): boolean {
  return (
    /^(GET|HEAD)$/.test(method) &&
    status === 200 &&
    fresh(Object.fromEntries(headers), Object.fromEntries(sent))
  );
}

/** What is sent for the `Response` of an endpoint. Call it in the visitor's context. */
export function toSend(response: Response, sending: Sending): Response {
  const { request, gathered } = sending;
  const { status, statusText } = response;
  // Those of a redirect, and of what `fetch` gave, cannot be changed.
  const headers = new Headers(response.headers);
  if (response.url !== '') {
    if (headers.has('content-encoding')) {
      headers.delete('content-length');
    }
    OF_OTHER_CONNECTION.forEach((name) => headers.delete(name));
  }
  gathered.getSetCookie().forEach((cookie) => headers.append('set-cookie', cookie));
  setCaching(headers, sending);
  headers.set('x-content-type-options', 'nosniff');
  if (headers.get('content-type')?.startsWith('text/event-stream')) {
    // nginx would hold events back until its buffer is full.
    headers.set('x-accel-buffering', headers.get('x-accel-buffering') ?? 'no');
  }
  const isShared =
    sending.hasUser &&
    (allowsSharing(parseDirectives(headers.get('cache-control')!)) ||
      [...headers.keys()].some((name) => FOR_SHARED_CACHES.test(name)));
  const body = response.body && inThisContext(response.body, sending, isShared);
  const isStored = isUnchanged(request, status, headers);
  if (isStored || request.method === 'HEAD') {
    void body?.cancel();
    return new Response(
      null,
      isStored ? { status: 304, headers } : { status, statusText, headers },
    );
  }
  return new Response(body, { status, statusText, headers });
}
