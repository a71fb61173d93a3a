// Only tests can call a *.test.server.ts. The file is not part of the app or of its build.
import { mutation, sql } from 'sconce/data';

/** Removes all messages and people, which signs everyone out. */
export const reset = mutation({
  access: 'public',
  async run() {
    await sql`truncate messages, people restart identity`;
  },
});
