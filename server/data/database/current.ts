import { declaredTables, modelCollector, modelsVersion } from '../model/registry.js';
import { pushSchema } from '../schema/push.js';
import type { Driver } from './driver.js';
import { databaseHost } from './host.js';
import { openDriver } from './open-driver.js';

let driver: Driver | undefined;
let closing: Promise<void> | undefined;
let prepared: { version: number; done: Promise<Driver> } | undefined;
/** A development server prepares the database again after each edit. */
const warned = new Set<string>();
/** What must stop before the database closes. */
export const beforeClose = new Set<() => void>();

async function prepare(): Promise<Driver> {
  await closing;
  const host = databaseHost();
  if (driver === undefined) {
    driver = openDriver(host?.sharing);
    host?.onOpen(driver.name, closeDatabase);
    process.once('beforeExit', closeDatabase);
  }
  const opened = driver;
  const { doubts, warnings } = await pushSchema(opened, {
    tables: declaredTables(),
    hasModel: host?.hasModel,
  });
  for (const text of [...doubts, ...warnings].filter((one) => !warned.has(one))) {
    warned.add(text);
    console.warn(text);
  }
  return opened;
}

/** This process's database, with a table for each model so far. It opens on first use. */
export function currentDatabase(): Promise<Driver> {
  modelCollector()?.refuseDatabase();
  if (prepared?.version !== modelsVersion) {
    const attempt = (prepared = { version: modelsVersion, done: prepare() });
    // The cause may be put right while this process runs.
    attempt.done.catch(() => prepared === attempt && (prepared = undefined));
  }
  return prepared.done;
}

/**
 * Closes this process's database, for example in a test that is about to change `DATABASE_URL`.
 *
 * It first waits for the calls that are in progress. The database opens again when it is next used.
 * A script does not need to call this function, because an idle database does not keep the process
 * alive.
 *
 * @returns A promise that resolves when the database is closed.
 * @see docs/operation.md#scripts-and-tests
 */
export async function closeDatabase(): Promise<void> {
  const [open, pending] = [driver, prepared?.done];
  beforeClose.forEach((stop) => stop());
  process.off('beforeExit', closeDatabase);
  driver = prepared = undefined;
  warned.clear();
  if (open !== undefined) {
    closing = Promise.allSettled([pending]).then(() => open.close());
  }
  await closing;
}
