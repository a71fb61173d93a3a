// Only tests can call a *.test.server.ts. It is no part of the app, nor of its build.
import { mutation, sql } from 'sconce/data';

/** Removes all users with all that is theirs, which signs everyone out. */
export const reset = mutation({
  access: 'public',
  async run() {
    await sql`truncate users, attempts cascade`;
  },
});
