import { CallError } from '../../../core/async/call-error.js';
import { IN_FAILED_TRANSACTION, type StatementError, Unavailable } from '../database/driver.js';
import { forbidden, type Grant, type Operation, type User } from './operation.js';
import { Unreadable } from './refused-input.js';

/** An input that its validator has passed or refused. */
export type Checked =
  { readonly input: unknown } | { readonly input: unknown; readonly error: unknown };

/** Validates an input or a form. It rejects only if the database is not available. */
export async function check(
  operation: Operation,
  given: unknown,
  isForm = false,
): Promise<Checked> {
  let input = given;
  try {
    input = isForm ? await operation.fromForm!(given as Record<string, unknown>) : given;
    return { input: await operation.validate(input) };
  } catch (error) {
    if (error instanceof Unavailable) {
      throw error;
    }
    return { error, input: await operation.inputForRule?.(input) };
  }
}

/** Throws unless the visitor may make the call, or hear why the input was refused. */
export function admit(
  operation: Operation,
  user: User | undefined,
  checked: Checked | undefined,
): Grant | Promise<Grant> {
  return checked && 'error' in checked
    ? admitRefused(operation, user, checked)
    : operation.admit(user, checked?.input);
}

async function admitRefused(
  operation: Operation,
  user: User | undefined,
  { input, error }: { input: unknown; error: unknown },
): Promise<Grant> {
  try {
    return await operation.admit(user, input);
  } catch (failure) {
    if ((failure as StatementError | undefined)?.code === IN_FAILED_TRANSACTION) {
      throw error instanceof CallError ? failure : error;
    }
    // The rule was not written for such an input, so it has allowed nothing. But a rule that also
    // throws at a valid input, as `user.name` does for nobody, must fail in the same way for both.
    if (failure instanceof Unreadable || (failure instanceof TypeError && user !== undefined)) {
      // The validator may have crashed, which the visitor must not learn and the log must.
      forbidden(`call this ${operation.kind}`, error instanceof CallError ? undefined : error);
    }
    throw failure;
  }
}
