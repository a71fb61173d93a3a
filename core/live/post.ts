import { backoff } from './backoff.js';
import { BUILD_STAMP, PASSES } from '../async/build-stamp.js';
import { CallError } from '../async/call-error.js';
import { fromWire } from '../async/wire.js';
import { callUrl } from './callable.js';
import { notePasses, pageBuild } from './page-build.js';
import { type Answer, CALL_ID, CALL_SIZE, CALL_TYPE, fromSent } from './protocol.js';

/** For how long a call is tried again, in ms. A server remembers a mutation for far longer. */
const READ_PATIENCE = 2000;
const WRITE_PATIENCE = 300_000;
/** When a request that has had no answer is taken for lost. */
const SILENCE = 60_000;
/** A body of fewer bytes is sent before any answer can cut it off. */
const SMALL = 65_536;

/** Undefined if it is worth another try. */
async function attempt(
  name: string,
  options: RequestInit,
  search = '',
): Promise<Answer | undefined> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(callUrl(name) + search, {
      ...options,
      signal: AbortSignal.timeout(SILENCE),
    });
    text = await response.text();
  } catch {
    return undefined;
  }
  const { status } = response;
  if (response.redirected) {
    notePasses(Number(new URL(response.url).searchParams.get(PASSES)));
  }
  if (response.headers.get('content-type') === CALL_TYPE) {
    return status === 503 ? undefined : (fromWire(text) as Answer);
  }
  if (status < 502) {
    throw new CallError(
      status === 413 ? 'too-large' : 'internal',
      `${callUrl(name)} answered ${status}, but not as a Sconce server does.`,
    );
  }
}

/** Throws if a call that got no answer would never get one. A browser hides why a request has failed. */
async function checkBody(name: string, body: string | FormData): Promise<void> {
  const whole = new Blob(typeof body === 'string' ? [body] : [...body.values()]);
  for (const part of typeof body === 'string' ? [] : body.values()) {
    // A file that is gone has no size, and a slice of nothing can always be read.
    if (part instanceof Blob) {
      await (part.size ? part.slice(0, 1) : part).arrayBuffer().catch(() => {
        throw new CallError('invalid', `${part.name} has changed or gone. Choose the file again.`);
      });
    }
  }
  if (whole.size > SMALL) {
    // A server that refuses a body may close the connection while that is still being sent.
    const headers = { [CALL_SIZE]: String(whole.size) };
    const answer = await attempt(name, { method: 'POST', headers }).catch(() => {});
    if (answer?.error?.code === 'too-large') {
      throw fromSent(answer.error);
    }
  }
}

function pause(delay: number): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      removeEventListener('online', wake);
      resolve();
    };
    addEventListener('online', wake);
    setTimeout(wake, delay);
  });
}

/** Sends a call until it is answered. With an `id`, it takes effect once, however often it arrives. */
export async function post(
  name: string,
  body: string | FormData,
  id?: string,
  search?: string,
): Promise<Answer> {
  const build = pageBuild();
  const headers = {
    accept: CALL_TYPE,
    ...(build && { [BUILD_STAMP]: build }),
    ...(typeof body === 'string' && { 'content-type': CALL_TYPE }),
    ...(id && { [CALL_ID]: id }),
  };
  // By the wall clock, which goes on while the machine sleeps.
  const deadline = Date.now() + (id ? WRITE_PATIENCE : READ_PATIENCE);
  for (let failures = 1; Date.now() < deadline; failures++) {
    const answer = await attempt(name, { method: 'POST', headers, body }, search);
    // A refused write that sets a cookie is thrown by `sendWrite`, once the watches have followed it.
    if (answer?.error && !answer.setsCookie) {
      throw fromSent(answer.error);
    }
    if (answer) {
      return answer;
    }
    await checkBody(name, body);
    await pause(backoff(failures, 5000));
  }
  throw new CallError(
    'offline',
    `The server cannot be reached.${id ? ' The change may or may not have been saved.' : ''}`,
  );
}
