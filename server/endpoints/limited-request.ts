import { AsyncResource } from 'node:async_hooks';
import { CallError } from '../../core/async/call-error.js';

export function bodyTooLarge(limit: number): CallError {
  return new CallError(
    'too-large',
    `The body is over the limit of ${limit.toLocaleString('en')} bytes.`,
  );
}

/** The request that an endpoint gets. Its body is read as the endpoint asks for it, and fails at the limit. */
export class LimitedRequest {
  readonly request: Request;
  /** Why the body could not be read whole, whatever the endpoint made of that. */
  failure: CallError | undefined;
  /** By what `json()` or `formData()` threw, which is the sender's fault: its refusal. */
  #unreadable = new Map<unknown, CallError>();
  #abort: () => void;

  constructor(original: Request, limit: number, withCookies: boolean) {
    const { url, method } = original;
    const controller = new AbortController();
    const { signal } = controller;
    this.#abort = () => controller.abort(original.signal.reason);
    // This also keeps the request alive. Once a Request is collected, its signal no longer aborts.
    original.signal.addEventListener('abort', () => this.#abort());
    if (original.signal.aborted) {
      this.#abort();
    }
    const headers = new Headers(original.headers);
    if (!withCookies) {
      headers.delete('cookie');
    }
    const source = /^(GET|HEAD)$/.test(method) ? null : original.body;
    const init = {
      method,
      headers,
      signal,
      body: source && this.#limit(source, limit),
      duplex: 'half',
    };
    this.request = this.#notingUnreadable(new Request(url, init));
  }

  /** The listeners of its signal would run in the server's context, where calls are trusted. */
  abortInThisContext(): void {
    this.#abort = AsyncResource.bind(this.#abort);
  }

  /** The refusal for an error that the body has caused. */
  refusalFor(error: unknown): CallError | undefined {
    return this.failure ?? this.#unreadable.get(error);
  }

  #limit(source: ReadableStream<Uint8Array>, limit: number): ReadableStream<Uint8Array> {
    let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
    let size = 0;
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      const { value } = await (reader ??= source.getReader()).read().catch(() => {
        throw (this.failure = new CallError('invalid', 'The request was cut short.'));
      });
      if (value === undefined) {
        controller.close();
      } else if ((size += value.length) > limit) {
        throw (this.failure = bodyTooLarge(limit));
      } else {
        controller.enqueue(value);
      }
    };
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }

  #notingUnreadable(request: Request): Request {
    const noting = (read: () => Promise<unknown>, message: string) => () => {
      // To read it twice is the endpoint's own mistake.
      const isFresh = !request.bodyUsed && !request.body?.locked;
      return read.call(request).catch((error: unknown) => {
        if (isFresh) {
          this.#unreadable.set(error, new CallError('invalid', message));
        }
        throw error;
      });
    };
    const { json, formData, clone } = Request.prototype;
    return Object.defineProperties(request, {
      json: { value: noting(json, 'The body is not valid JSON.') },
      formData: { value: noting(formData, 'The body is not a form.') },
      clone: { value: () => this.#notingUnreadable(clone.call(request)) },
    });
  }
}
