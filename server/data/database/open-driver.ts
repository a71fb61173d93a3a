import type { Driver } from './driver.js';
import { embeddedFolder } from './embedded-folder.js';
import { openEmbedded } from './embedded.js';
import { InUse } from './folder-lock.js';
import type { DatabaseHost } from './host.js';
import { openPostgres } from './postgres.js';
import { readAddress } from './postgres-url.js';
import { borrow } from './sharing/borrow.js';
import { lend } from './sharing/lend.js';

function openShared(folder: string, sharing: DatabaseHost['sharing']): Driver {
  try {
    const driver = openEmbedded(folder);
    return sharing === 'lend' ? lend(driver, folder) : driver;
  } catch (error) {
    const borrowed =
      sharing === 'borrow' &&
      error instanceof InUse &&
      error.holder !== undefined &&
      borrow(folder, error.holder);
    if (!borrowed) {
      throw error;
    }
    return borrowed;
  }
}

/** The database that the environment names. */
export function openDriver(sharing?: DatabaseHost['sharing']): Driver {
  const { DATABASE_URL = '', DATABASE_LISTEN_URL, DATABASE_POOL_SIZE } = process.env;
  const folder = embeddedFolder(process.env);
  if (folder !== undefined) {
    return openShared(folder, sharing);
  }
  if (DATABASE_POOL_SIZE && !/^[1-9]\d*$/.test(DATABASE_POOL_SIZE)) {
    throw new Error(
      `DATABASE_POOL_SIZE must be a whole number from 1 up, not "${DATABASE_POOL_SIZE}".`,
    );
  }
  const address = readAddress('DATABASE_URL', DATABASE_URL);
  return openPostgres(
    address,
    DATABASE_LISTEN_URL ? readAddress('DATABASE_LISTEN_URL', DATABASE_LISTEN_URL) : address,
    Number(DATABASE_POOL_SIZE || 10),
  );
}
