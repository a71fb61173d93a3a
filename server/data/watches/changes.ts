// A trigger announces a change as its table's name, and then a line for each row, old and new,
// with a key for each of its values. The name alone means that any row may have changed.
import { createHash } from 'node:crypto';

/** A key is a hash of the start of `column=value`. Two that collide only cost a needless run. */
export const KEYED_BYTES = 200;
export const KEY_BYTES = 6;
/** A statement that changes more rows than this announces only its table. */
export const MAX_KEYED_ROWS = 1000;

/** The rows of a table that have all of these keys. */
export interface Read {
  readonly table: string;
  readonly keys: readonly string[];
}

export interface Change {
  readonly table: string;
  readonly rows: readonly string[][];
}

export function keyOf(column: string, value: unknown): string {
  const start = Buffer.from(`${column}=${String(value)}`).subarray(0, KEYED_BYTES);
  return createHash('sha256').update(start).digest().toString('base64', 0, KEY_BYTES);
}

export function parseChange(payload: string): Change {
  const [table, ...lines] = payload.split('\n');
  return { table, rows: lines.map((line) => line.split(' ')) };
}

export function affects({ table, rows }: Change, read: Read): boolean {
  return (
    table === read.table &&
    (rows.length === 0 || rows.some((row) => read.keys.every((key) => row.includes(key))))
  );
}
