import { type DatabaseHost, HOST } from '../../server/data/database/host.js';
import { databaseLine, warnOfOtherDatabase } from './database-notices.js';

let closeOpened: (() => Promise<void>) | undefined;

/** Has `print` name the app's database when the app opens it, which an app without one never does. */
export function hostDatabase(
  print: (line: string) => void,
  options: Omit<DatabaseHost, 'onOpen'> = {},
): void {
  if (HOST in globalThis) {
    return;
  }
  let printed: string | undefined;
  const host: DatabaseHost = {
    ...options,
    onOpen(name, close) {
      closeOpened = close;
      if (name !== printed) {
        print(databaseLine((printed = name)));
      }
    },
  };
  Object.assign(globalThis, { [HOST]: host });
  // Now, since the database that .env names may fail to open.
  warnOfOtherDatabase();
}

/** After these variables have changed, makes the app's next statement go to the database that they name. */
export function followSettings(changed: string[]): void {
  if (changed.some((name) => /^(DATABASE_|SCONCE_DATA$|PG)/.test(name))) {
    closeOpened?.().catch((error: unknown) => console.error(error));
    warnOfOtherDatabase();
  }
}
