import type { Transaction } from '../database/transaction.js';
import type { Operation } from './operation.js';
import { running } from './running.js';

/** Runs the `work` of a call that another call has made, in that one's transaction. */
export async function inCallersTransaction(
  transaction: Transaction,
  operation: Operation,
  work: () => Promise<unknown>,
): Promise<unknown> {
  if (operation.isolation === 'serializable' && !transaction.isSerializable) {
    throw new Error(
      `${operation.name ?? 'A mutation'} is serializable, but ${running.getStore()?.operation.name ?? 'its caller'} is not, and they would share one transaction. Call it from a mutation that has \`isolation: 'serializable'\` too.`,
    );
  }
  const { writes } = transaction;
  return work().catch((cause: unknown) => {
    if (transaction.writes > writes) {
      // Its writes cannot be undone alone, and must not stay.
      transaction.doom(
        new Error('A mutation failed after it had written, so its caller cannot go on.', { cause }),
      );
    }
    throw cause;
  });
}
