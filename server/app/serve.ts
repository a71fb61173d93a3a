import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import { report } from '../../core/reactive/report.js';
import { statusOf } from '../render/error-status.js';
import type { App } from './create-app.js';
import { Draining } from './draining.js';
import { fetchFrom, type Handler } from './own-handler.js';
import { refusal } from './refusal.js';

/**
 * The options of `serve`, which say where the server listens.
 *
 * @see docs/apps.md#starting-and-stopping-the-server
 */
export interface ServeOptions {
  /**
   * The port to listen on. With `0`, the system chooses a free port.
   *
   * @defaultValue The `PORT` environment variable, or `3000`.
   */
  port?: number;
  /**
   * The IP address to listen on. With the default, only the same machine can connect. Use `'0.0.0.0'`
   * to accept connections from other machines, as in a container.
   *
   * @defaultValue `'127.0.0.1'`
   */
  host?: string;
}

/**
 * A running HTTP server, from `serve`.
 *
 * @see docs/apps.md#starting-and-stopping-the-server
 */
export interface Server {
  /** The URL of the server, with a slash at the end, such as `http://127.0.0.1:3000/`. */
  readonly url: string;
  /** The port that the server listens on. */
  readonly port: number;
  /**
   * Shuts the server down gracefully. The server accepts no new connections, lets open responses
   * finish, and then closes the app.
   *
   * @param grace - How long open responses may take before they are cut off, in milliseconds. The
   * default is 5,000.
   * @returns A promise that resolves when all connections have ended and the app has closed.
   */
  close(grace?: number): Promise<void>;
}

/** An upgrade is only an offer, such as of HTTP/2. One that is not taken up is read again as a plain request. */
function withoutUpgrade({ method, url, httpVersion, rawHeaders }: IncomingMessage): Buffer {
  const lines = rawHeaders.flatMap((name, at) =>
    at % 2 || name.toLowerCase() === 'upgrade' ? [] : `${name}: ${rawHeaders[at + 1]}\r\n`,
  );
  return Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${lines.join('')}\r\n`, 'latin1');
}

/** The adapter would answer an error with an empty 500, and tell nobody. */
async function answer(app: Handler, request: Request, source: object): Promise<Response> {
  try {
    const response = await fetchFrom(app, request, source);
    if (typeof response?.headers?.get !== 'function') {
      throw new TypeError(
        `serve(): fetch() gave no Response for ${request.method} ${new URL(request.url).pathname}. Return one for every request.`,
      );
    }
    return response;
  } catch (error) {
    const { aborted, reason } = request.signal;
    // A visitor who leaves is no fault.
    if (!aborted || (error !== reason && (error as Error | undefined)?.name !== 'AbortError')) {
      report(error);
    }
    return refusal(statusOf(error) === 504 ? 504 : 500);
  }
}

/** Whether the app has taken the socket. An error here would otherwise end the process. */
function offerUpgrade(
  app: Partial<Pick<App, 'upgrade'>>,
  ...upgrade: Parameters<App['upgrade']>
): boolean {
  try {
    return app.upgrade?.(...upgrade) ?? false;
  } catch (error) {
    report(error);
    upgrade[1].destroy();
    return true;
  }
}

/**
 * Runs an app on Node's HTTP server.
 *
 * It awaits the app's `start()` before it listens, passes WebSocket connections to the app's
 * `upgrade()`, and calls the app's `close()` when the server closes. If `fetch` throws, or returns no
 * `Response`, the error is logged and the client gets a plain 500 response.
 *
 * @param app - An app from `createApp`, or any object with a `fetch` method.
 * @param options - The port and the IP address to listen on.
 * @returns A promise of the server, once it is listening. The promise rejects if the app cannot start,
 * or if the port is in use.
 * @see docs/apps.md#starting-and-stopping-the-server
 *
 * @example
 * const server = await serve(app, { port: 3000 });
 * process.once('SIGTERM', () => server.close());
 */
export async function serve(
  app: Handler & Partial<Omit<App, 'fetch'>>,
  options: ServeOptions = {},
): Promise<Server> {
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
  await app.start?.();
  const server = createServer(
    getRequestListener((request, source) => answer(app, request, source), {
      overrideGlobalObjects: false,
    }),
  );
  const draining = new Draining(server);
  const sockets = new Set<Duplex>();
  server.on('upgrade', (request, socket, head) => {
    if (!closed && offerUpgrade(app, request, socket, head)) {
      sockets.add(socket.once('close', () => sockets.delete(socket)));
    } else {
      socket.unshift(Buffer.concat([withoutUpgrade(request), head]));
      server.emit('connection', socket);
    }
  });
  let closed: Promise<void> | undefined;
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
    close(grace = 5000) {
      closed ??= draining.close(grace).then(() => app.close?.());
      sockets.forEach((socket) => socket.destroy());
      return closed;
    },
  };
}
