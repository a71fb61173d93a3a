import { CallError } from '../../../core/async/call-error.js';
import { toText } from './values.js';

/** The protocol counts parameters in 16 bits, and a server hangs up on a message of a gibibyte. */
const MAX_PARAMETERS = 65_535;
const MAX_BYTES = 1_000_000_000;
const COPY_FROM_CLIENT = /^\s*copy\s[^']*\sfrom\s+stdin\b/i;

/** A statement's parameters as they are sent. It refuses a statement that no database could take. */
export function toSentValues(text: string, parameters: readonly unknown[]): (string | null)[] {
  if (parameters.length > MAX_PARAMETERS) {
    throw new CallError(
      'too-large',
      `A statement has ${parameters.length.toLocaleString('en')} parameters, and PostgreSQL takes at most 65,535. ` +
        'Use several statements with fewer values each, or pass a list as one array.',
    );
  }
  if (COPY_FROM_CLIENT.test(text)) {
    throw new Error('`copy … from stdin` cannot be given any data. Use `insert`.');
  }
  const values = parameters.map(toText);
  if (values.reduce((bytes, value) => bytes + Buffer.byteLength(value ?? ''), 0) > MAX_BYTES) {
    throw new CallError(
      'too-large',
      "A statement's parameters are over 1 GB, which is the most that PostgreSQL takes. Use several statements.",
    );
  }
  return values;
}

/** For a value that is longer than a string can be. */
export function resultTooLarge(): CallError {
  return new CallError(
    'too-large',
    'A value in the result of a statement is too large to read. Read it in parts, with `substring`.',
  );
}
