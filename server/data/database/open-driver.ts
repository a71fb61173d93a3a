import { resolve } from 'node:path';
import type { Driver } from './driver.js';
import { openEmbedded } from './embedded.js';
import { openPostgres } from './postgres.js';
import { readAddress } from './postgres-url.js';

/** The database that the environment names. */
export function openDriver(): Driver {
  const { DATABASE_URL, DATABASE_LISTEN_URL, DATABASE_POOL_SIZE, SCONCE_DATA } = process.env;
  if (!DATABASE_URL) {
    return openEmbedded(resolve(SCONCE_DATA || '.sconce/data'));
  }
  if (DATABASE_POOL_SIZE && !/^[1-9]\d*$/.test(DATABASE_POOL_SIZE)) {
    throw new Error(`DATABASE_POOL_SIZE is a whole number from 1 up, not "${DATABASE_POOL_SIZE}".`);
  }
  const address = readAddress('DATABASE_URL', DATABASE_URL);
  return openPostgres(
    address,
    DATABASE_LISTEN_URL ? readAddress('DATABASE_LISTEN_URL', DATABASE_LISTEN_URL) : address,
    Number(DATABASE_POOL_SIZE || 10),
  );
}
