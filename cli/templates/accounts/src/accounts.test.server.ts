// Only tests can call a *.test.server.ts. The file is not part of the app or of its build.
import { database, mutation, sql } from 'sconce/data';
import { TABLES } from './accounts/tables.server.js';
import { ATTEMPTS_TABLE } from './accounts/throttle.server.js';

/** Deletes all users and their data, which signs everyone out. */
export const reset = mutation({
  access: 'public',
  async run() {
    const { dynamic } = database();
    await sql`truncate ${dynamic.ref(TABLES.users)}, ${dynamic.ref(ATTEMPTS_TABLE)} cascade`;
  },
});
