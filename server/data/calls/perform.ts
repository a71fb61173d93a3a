import { CallError } from '../../../core/async/call-error.js';
import type { Visit } from '../../app/backend.js';
import { counted } from '../counted.js';
import type { TransactOptions } from '../database/transaction.js';
import { admit, check } from './admission.js';
import type { Call, CallContext, Grant, Operation } from './operation.js';
import { running } from './running.js';
import { type Service, toUser } from './service.js';

/** How the transaction of a call begins, if no other call is around it. */
export function transactionFor(service: Service, operation: Operation): TransactOptions {
  return operation.kind === 'query'
    ? { isReadOnly: true }
    : { isReadOnly: false, isolation: operation.isolation ?? service.isolation, kind: operation };
}

export async function runFor(
  service: Service,
  operation: Operation,
  input: unknown,
  context: CallContext,
  grant: Grant,
): Promise<unknown> {
  const { limits } = service;
  const call: Call = { context, grant, maxRows: limits.rows };
  const result = await running
    .run({ service, operation, context }, () => operation.run(input, call))
    .catch((error: unknown) => {
      // For the log.
      Reflect.set(Object(error), 'call', operation.name);
      throw error;
    });
  if (Array.isArray(result) && result.length > limits.rows) {
    throw new CallError(
      'too-large',
      `The result has more than ${counted(limits.rows, 'row')}. Ask for fewer, with a limit.`,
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
  isForm = false,
): Promise<unknown> {
  const dependsOn = (what: string): void =>
    headers.keepPrivate(`${operation.name ?? 'a query'} ${what}`);
  if (!operation.isOpen) {
    dependsOn('has an access rule');
  }
  const user = toUser(await service.auth?.(request));
  const early = operation.inputForRule && (await check(operation, input, isForm));
  const grant = await admit(operation, user, early);
  const checked = early ?? (await check(operation, input, isForm));
  if ('error' in checked) {
    throw checked.error;
  }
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
  return runFor(service, operation, checked.input, context, grant);
}
