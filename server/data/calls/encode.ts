import { toWire } from '../../../core/async/wire.js';
import { toSent } from '../../../core/live/protocol.js';
import { type Service, toCallError } from './service.js';

const KYSELY_RESULT = /^(Insert|Update|Delete|Merge)Result$/;

/** Kysely's results are only data. They are known by name, since Kysely may not be installed. */
const toPlain = (object: object): object =>
  KYSELY_RESULT.test(Object.getPrototypeOf(object)?.constructor?.name) ? { ...object } : object;

export function encodeResult(name: string | undefined, message: object): string {
  try {
    return toWire(message, toPlain);
  } catch (cause) {
    const { message: said, path } = cause as Error & { path?: string };
    const reason = said.includes('stringifyAsync') ? 'it holds a promise that needs `await`' : said;
    throw new TypeError(
      `The result of ${name} cannot travel to a browser: ${reason}, at ${path}.`,
      { cause },
    );
  }
}

/** An `Answer` or an `Update` with what the caller may know of `error`. */
export function encodeError(service: Service, error: unknown, setsCookie = false): string {
  try {
    return encodeResult('a CallError', {
      error: toSent(toCallError(service, error)),
      ...(setsCookie && { setsCookie }),
    });
  } catch (failure) {
    return encodeError(service, failure, setsCookie);
  }
}
