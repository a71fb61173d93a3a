import { healIdClash } from '../schema/id-sequences.js';
import { type Driver, type StatementError, Unavailable } from './driver.js';

/** A serialization failure or a deadlock: the database ended this transaction so that another could go on. */
export function isConflict(failure: unknown): boolean {
  const error = failure instanceof Unavailable ? failure.cause : failure;
  const { code } = Object(error) as StatementError;
  return code === '40001' || code === '40P01';
}

/** Whether a transaction that `failure` has ended, and that is rolled back by now, may succeed if it runs again. */
export async function shouldRunAgain(driver: Driver, failure: StatementError): Promise<boolean> {
  return isConflict(failure) || healIdClash(driver, failure);
}
