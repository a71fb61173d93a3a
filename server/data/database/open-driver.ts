import { resolve } from 'node:path';
import type { Driver } from './driver.js';
import { openEmbedded } from './embedded.js';
import { openPostgres } from './postgres.js';

function checkUrl(name: string, url: string): string {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    // The value is not shown, since it may hold a password.
    throw new Error(`${name} must look like postgres://user:password@host:5432/database.`);
  }
  return url;
}

/** The database that the environment names. */
export function openDriver(): Driver {
  const { DATABASE_URL, DATABASE_LISTEN_URL, DATABASE_POOL_SIZE, SCONCE_DATA } = process.env;
  if (!DATABASE_URL) {
    return openEmbedded(resolve(SCONCE_DATA || '.sconce/data'));
  }
  if (DATABASE_POOL_SIZE && !/^[1-9]\d*$/.test(DATABASE_POOL_SIZE)) {
    throw new Error(`DATABASE_POOL_SIZE is a whole number from 1 up, not "${DATABASE_POOL_SIZE}".`);
  }
  return openPostgres(
    checkUrl('DATABASE_URL', DATABASE_URL),
    checkUrl('DATABASE_LISTEN_URL', DATABASE_LISTEN_URL || DATABASE_URL),
    Number(DATABASE_POOL_SIZE || 10),
  );
}
