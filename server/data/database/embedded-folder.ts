import { resolve } from 'node:path';

/** The folder of the embedded database that these variables choose, or `undefined` for PostgreSQL. */
export function embeddedFolder(env: NodeJS.ProcessEnv): string | undefined {
  return env.DATABASE_URL ? undefined : resolve(env.SCONCE_DATA || '.sconce/data');
}
