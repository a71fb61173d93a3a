import { quoteName } from '../schema/table-spec.js';
import type { Driver, Result } from './driver.js';

/**
 * The statements that begin a transaction, and set what Sconce relies on for as long as it lasts.
 * None of them takes a snapshot, so a caller can lock tables before the first one is taken.
 */
export function beginning({ layout }: Driver, mode: string): string {
  // `set local`, since a pooler hands the connection to others afterwards.
  const path = layout?.searchPath.map(quoteName).join(', ');
  return `begin ${mode}${path ? `; set local search_path = ${path}` : ''}`;
}

/** Runs a statement that is not a part of any call. */
export async function runAlone(
  driver: Driver,
  text: string,
  parameters: readonly unknown[],
): Promise<Result> {
  const session = await driver.connect();
  try {
    return await session.query(text, parameters);
  } finally {
    session.release();
  }
}
