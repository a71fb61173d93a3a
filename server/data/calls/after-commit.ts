import { currentTransaction } from '../database/transaction.js';
import { callerAddresses } from './caller-address.js';
import { executed } from './executed.js';
import type { CallContext, MutationContext } from './operation.js';
import { type Running, running } from './running.js';

const hasFailed = (call: Running | undefined): boolean =>
  call !== undefined && (call.hasFailed === true || hasFailed(call.caller));

/** The context for the mutation that is running. */
export function withAfterCommit(context: CallContext): MutationContext {
  const call = running.getStore()!;
  const transaction = currentTransaction();
  return {
    get user() {
      return context.user;
    },
    get request() {
      return context.request;
    },
    get address() {
      return callerAddresses.get(context.request) ?? '';
    },
    headers: context.headers,
    afterCommit(callback) {
      if (typeof callback !== 'function') {
        throw new TypeError('afterCommit() takes a function: afterCommit(() => sendMail(…)).');
      }
      if (transaction === undefined || transaction.isReadOnly) {
        throw new Error(
          'afterCommit() cannot be used inside a query, which commits nothing. Call this mutation from a mutation.',
        );
      }
      transaction.afterCommit(async () => {
        try {
          // Its caller may have caught its error, and committed without it.
          if (!hasFailed(call)) {
            await running.run({ ...call, caller: undefined }, async () =>
              executed(await callback()),
            );
          }
        } catch (error) {
          Reflect.set(Object(error), 'call', call.operation.name);
          call.service.onError(error);
        }
      });
    },
  };
}
