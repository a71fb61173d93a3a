import { AsyncLocalStorage } from 'node:async_hooks';
import { CallError } from '../../../core/async/call-error.js';
import type { Visit } from '../../app/backend.js';
import type { Call, CallContext, Grant, Operation } from './operation.js';
import { type Service, toUser } from './service.js';

/** The context of the `run` that is on its way, for the functions that it calls. */
export const contexts = new AsyncLocalStorage<CallContext>();

export async function runFor(
  { limits }: Service,
  operation: Operation,
  input: unknown,
  context: CallContext,
  grant: Grant,
): Promise<unknown> {
  const call: Call = { context, grant, maxRows: limits.rows };
  const result = await contexts
    .run(context, () => operation.run(input, call))
    .catch((error: unknown) => {
      // For the log.
      Reflect.set(Object(error), 'call', operation.name);
      throw error;
    });
  if (Array.isArray(result) && result.length > limits.rows) {
    throw new CallError(
      'too-large',
      `The result has more than ${limits.rows.toLocaleString('en')} rows. Ask for fewer, with a limit.`,
    );
  }
  return result;
}

/** All steps of a visitor's call. It needs a transaction around it. */
export async function performFor(
  service: Service,
  operation: Operation,
  input: unknown,
  { request, headers }: Visit,
): Promise<unknown> {
  const dependsOn = (what: string): void =>
    headers.keepPrivate(`${operation.name ?? 'a query'} ${what}`);
  if (!operation.isOpen) {
    dependsOn('has an access rule');
  }
  const valid = await operation.validate(input);
  const user = toUser(await service.auth?.(request));
  const grant = await operation.admit(user, valid);
  const context: CallContext = {
    get user() {
      dependsOn('reads the user');
      return user;
    },
    get request() {
      dependsOn('reads the request');
      return request;
    },
    headers,
  };
  return runFor(service, operation, valid, context, grant);
}
