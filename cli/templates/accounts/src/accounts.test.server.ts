// Only tests can call a *.test.server.ts. The file is not part of the app or of its build.
import { mutation, sql } from 'sconce/data';

/** Deletes all users and their data, which signs everyone out. */
export const reset = mutation({
  access: 'public',
  async run() {
    await sql`truncate users, attempts cascade`;
  },
});
