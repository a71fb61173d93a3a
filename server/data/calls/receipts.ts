import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { RECEIPT_LIFE } from '../database/driver.js';
import { execute, type Transaction } from '../database/transaction.js';

const SWEEP_EVERY = 60_000;
let lastSweep = 0;

// An answer may hold a session cookie, so it is stored under a key that only the caller has.
function seal(key: Buffer, text: string): Buffer {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const sealed = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), sealed]);
}

function unseal(key: Buffer, bytes: Uint8Array): string {
  const cipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12));
  cipher.setAuthTag(bytes.subarray(12, 28));
  return Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]).toString();
}

function idAndKeyOf(callId: string): [id: Buffer, key: Buffer] {
  const digest = createHash('sha512').update(callId).digest();
  return [digest.subarray(0, 32), digest.subarray(32)];
}

/** For each call: its answer, if it has been committed. It waits for none that is still running. */
export async function findAnswers(callIds: string[]): Promise<(string | undefined)[]> {
  const wanted = callIds.map(idAndKeyOf);
  const places = wanted.map((_pair, at) => `$${at + 1}`).join();
  const { rows } = await execute(
    `select id, answer from _sconce.receipts where id in (${places})`,
    wanted.map(([id]) => id),
  );
  return wanted.map(([id, key]) => {
    const receipt = rows.find((row) => id.equals(row.id as Uint8Array));
    return receipt && unseal(key, receipt.answer as Uint8Array);
  });
}

async function sweep(): Promise<void> {
  if (Date.now() - lastSweep > SWEEP_EVERY) {
    lastSweep = Date.now();
    const { count } = await execute(
      `delete from _sconce.receipts where id in (select id from _sconce.receipts where made < now() - interval '${RECEIPT_LIFE}' limit 1000 for update skip locked)`,
      [],
    );
    lastSweep = count === 1000 ? 0 : lastSweep;
  }
}

/**
 * Does `work` unless it has been done under this id, and gives its answer either way. The receipt
 * is written in the same transaction, so there is one exactly if the work was committed.
 *
 * It reads the table only to repeat an answer. Serializable transactions that read and write it
 * would all conflict with each other, and `on conflict` does not count as reading.
 */
export async function once(
  transaction: Transaction,
  callId: string,
  work: () => Promise<string>,
): Promise<string> {
  const [id, key] = idAndKeyOf(callId);
  // If the first try is still running, this waits for its end. If that commits, a serializable
  // transaction fails here, and finds the receipt when it runs again.
  const claim = await transaction.query(
    'insert into _sconce.receipts (id) values ($1) on conflict do nothing',
    [id],
  );
  if (claim.count === 0) {
    const { rows } = await transaction.query('select answer from _sconce.receipts where id = $1', [
      id,
    ]);
    return unseal(key, rows[0].answer as Uint8Array);
  }
  const answer = await work();
  await transaction.query(
    'insert into _sconce.receipts (id, answer) values ($1, $2) on conflict (id) do update set answer = excluded.answer',
    [id, seal(key, answer)],
  );
  // What a sweep that fails has left is there for the next.
  transaction.afterCommit(() => sweep().catch(() => {}));
  return answer;
}
