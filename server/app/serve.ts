import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { App } from './create-app.js';

export interface ServeOptions {
  /** By default `PORT` from the environment, or 3000. 0 takes a free one. */
  port?: number;
  /** By default loopback, so that only this machine can connect. `'0.0.0.0'` lets all. */
  host?: string;
}

export interface Server {
  /** Where it listens, ending in a slash. */
  readonly url: string;
  readonly port: number;
  /** Takes no new connection, and resolves when the open ones have ended. After `grace` ms, it cuts them. */
  close(grace?: number): Promise<void>;
}

/**
 * Runs an app on Node's HTTP server. It resolves once that listens.
 *
 * @example
 * const server = await serve(app, { port: 3000 });
 * process.once('SIGTERM', () => server.close());
 */
export async function serve(app: App, options: ServeOptions = {}): Promise<Server> {
  const { port = Number(process.env.PORT || 3000), host = '127.0.0.1' } = options;
  if (typeof app?.fetch !== 'function') {
    throw new TypeError(
      'serve() needs an app: what createApp() returns, or anything with fetch().',
    );
  }
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new RangeError(
      `The port is a whole number from 0 to 65535, not ${options.port ?? process.env.PORT}.`,
    );
  }
  const server = createServer(
    getRequestListener((request) => app.fetch(request), { overrideGlobalObjects: false }),
  );
  let closed: Promise<void> | undefined;
  // A connection that is kept alive would hold a closing server open.
  server.on('request', (_request, response) =>
    response.once('close', () => closed && server.closeIdleConnections()),
  );
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'EADDRINUSE') {
      const error = new Error(`Port ${port} is in use. Stop what uses it, or choose another.`, {
        cause,
      });
      throw Object.assign(error, { code: 'EADDRINUSE' });
    }
    throw cause;
  }
  const address = server.address() as AddressInfo;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${address.port}/`,
    port: address.port,
    close: (grace = 5000) =>
      (closed ??= new Promise((resolve) => {
        const timer = setTimeout(() => server.closeAllConnections(), grace);
        server.close(() => resolve(clearTimeout(timer)));
      })),
  };
}
