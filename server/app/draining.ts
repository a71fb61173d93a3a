import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { Server as NetServer, type Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';

/** Longer than the 60 seconds for which nginx and most balancers keep an idle connection, so that they close it first. */
const KEEP_ALIVE = 75_000;
/** For how long a closing server leaves a proxy's idle connections open, in ms. */
const LINGER = 2000;
/** Node's default length for the queue of connections that are still to be accepted. */
const BACKLOG = 511;

/**
 * Closes a server without losing a request. A proxy may send one on an idle connection at any
 * moment. If that connection closes just then, the proxy cannot know whether to send a POST again.
 */
export class Draining {
  #server: Server;
  #connections = new Set<Socket>();
  #responses = new Set<ServerResponse>();
  #isBehindProxy = false;
  #isClosing = false;
  #accepted = 0;
  #lingering: NodeJS.Timeout | undefined;

  constructor(server: Server) {
    this.#server = server;
    server.keepAliveTimeout = KEEP_ALIVE;
    server.on('connection', (socket) => {
      this.#accepted++;
      this.#connections.add(socket.once('close', () => this.#connections.delete(socket)));
    });
    server.prependListener('request', (request, response) => this.#follow(request, response));
  }

  /** Resolves when every connection has ended. After `grace` ms, it cuts them. */
  async close(grace: number): Promise<void> {
    const server = this.#server;
    const timer = setTimeout(() => server.closeAllConnections(), grace);
    this.#isClosing = true;
    this.#responses.forEach((response) => (response.shouldKeepAlive = false));
    if (this.#isBehindProxy && grace > 0) {
      await this.#acceptWaiting();
    }
    // The HTTP server's own close() would cut the idle connections at once.
    const ended = new Promise((resolve) => NetServer.prototype.close.call(server, resolve));
    this.#closeIdle();
    await ended;
    // A stream is cancelled only when its connection says that it has closed, and the process may exit next.
    await Promise.all(
      [...this.#connections].map(
        (socket) => new Promise((resolve) => socket.once('close', resolve)),
      ),
    );
    await setImmediate();
    clearTimeout(timer);
    clearTimeout(this.#lingering);
    // Only this stops its timer for slow requests.
    server.close();
  }

  #follow({ headers }: IncomingMessage, response: ServerResponse): void {
    this.#isBehindProxy ||= 'x-forwarded-for' in headers;
    response.shouldKeepAlive &&= !this.#isClosing;
    this.#responses.add(response);
    response.once('close', () => {
      this.#responses.delete(response);
      if (this.#isClosing) {
        this.#closeIdle();
      }
    });
  }

  /** The system resets the connections that it has queued, and Node takes one in each turn of its loop. */
  async #acceptWaiting(): Promise<void> {
    await setImmediate();
    for (let turn = 0, before = -1; turn < BACKLOG && before < this.#accepted; turn++) {
      before = this.#accepted;
      await setImmediate();
    }
  }

  #closeIdle(): void {
    if (this.#isBehindProxy) {
      clearTimeout(this.#lingering);
      this.#lingering = setTimeout(() => this.#server.closeIdleConnections(), LINGER).unref();
    } else {
      this.#server.closeIdleConnections();
    }
  }
}
