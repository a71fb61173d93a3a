import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './find-program.mjs';
import { freePort } from './free-port.mjs';

export const findPgBouncer = () => findProgram('pgbouncer', '/usr/sbin/pgbouncer');

/**
 * Starts a throwaway PgBouncer in transaction mode, in front of the PostgreSQL at `serverPort`.
 * All clients of a database share one connection, so what one leaves behind is seen by the next.
 */
export async function startPgBouncer(serverPort) {
  const program = findPgBouncer();
  if (!program) throw new Error('PgBouncer was not found. Install it.');
  const folder = fs.mkdtempSync(join(tmpdir(), 'sconce-pgbouncer-'));
  fs.chmodSync(folder, 0o755);
  const port = await freePort();
  fs.writeFileSync(join(folder, 'users'), '"sconce" ""\n');
  fs.writeFileSync(
    join(folder, 'pgbouncer.ini'),
    `[databases]
* = host=127.0.0.1 port=${serverPort}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = trust
auth_file = users
pool_mode = transaction
default_pool_size = 1
server_login_retry = 0
`,
  );
  // PgBouncer refuses to run as root.
  const nobody = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
  const child = spawn(program, ['pgbouncer.ini'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
    ...nobody,
  });
  const ended = once(child, 'exit');
  await new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (text) => (log += text).includes('process up') && resolve());
    ended.then(() => reject(new Error(`PgBouncer did not start: ${log}`)), reject);
  });
  return {
    /** The URL that leads to the same database through the pooler. */
    urlFor: (url) => url.replace(`:${serverPort}/`, `:${port}/`),
    async remove() {
      child.kill('SIGKILL');
      await ended;
      fs.rmSync(folder, { recursive: true });
    },
  };
}
