import { currentTransaction, type Isolation } from '../database/transaction.js';
import { running } from './running.js';

export function checkTransaction(transaction: unknown, isolation: Isolation | undefined): void {
  if (typeof transaction !== 'boolean') {
    throw new TypeError(
      `\`transaction\` of a mutation must be true or false, not ${JSON.stringify(transaction)}.`,
    );
  }
  if (!transaction && isolation !== undefined) {
    throw new TypeError(
      'A mutation with `transaction: false` has no isolation. Give `isolation` to the mutations that it calls.',
    );
  }
}

/** Runs the `run` of a mutation with `transaction: false`. */
export function withoutTransaction<Value>(work: () => Promise<Value>): Promise<Value> {
  const { operation, caller } = running.getStore()!;
  const transaction = currentTransaction()!;
  if (caller !== undefined || transaction.isReadOnly) {
    throw new Error(
      `${operation.name ?? 'A mutation'} has \`transaction: false\`, but ${caller?.operation.name ?? 'its caller'} is in a transaction. Call it from an endpoint, or from a mutation that has \`transaction: false\` too.`,
    );
  }
  // The call's transaction has served `auth` and `access`, and will store the receipt afterwards.
  return transaction.stepAside(work);
}
