import { CallError } from '../../../core/async/call-error.js';
import type { StatementError } from '../database/driver.js';

/** What a caller may know of a statement that failed, if the caller can put it right. */
export function refusalOf(error: unknown): CallError | undefined {
  const { code, detail = '' } = Object(error) as StatementError;
  // "Key (name)=(value) …", in the server's language. The app's own index may have no one column.
  const name = /^[^(]*\("?(\w+)"?\)=/.exec(detail)?.[1];
  if (name !== undefined && (code === '23505' || code === '23503')) {
    const problem = code === '23505' ? 'Already taken.' : 'Refers to no row.';
    return new CallError('conflict', `${name}: ${problem}`, { fields: { [name]: problem } });
  }
  if (code === '23505') {
    return new CallError('conflict', 'Another row has these values already.');
  }
  return code === '54000'
    ? new CallError('invalid', 'A value is too long for a column with an index.')
    : undefined;
}
