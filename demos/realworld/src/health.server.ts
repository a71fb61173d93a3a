import { setTimeout } from 'node:timers/promises';
import { sql } from 'sconce/data';
import { endpoint } from 'sconce/server';

/** Tells a load balancer or a rolling deploy whether this process can reach its database. */
export const health = endpoint('GET /health', {
  access: 'public',
  async run() {
    const answer = Promise.resolve(sql`select 1`).then(
      () => 'up',
      () => 'down',
    );
    // A database that hangs must not make the check hang.
    const database = await Promise.race([answer, setTimeout(2000, 'silent', { ref: false })]);
    return Response.json(
      { database },
      { status: database === 'up' ? 200 : 503, headers: { 'cache-control': 'no-store' } },
    );
  },
});
