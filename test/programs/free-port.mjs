import { once } from 'node:events';
import { createServer } from 'node:net';

/** A loopback port chosen by the system, for programs that cannot be told to listen on port 0. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
