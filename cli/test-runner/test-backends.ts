import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type * as Ws from 'ws';
import { loadPeer } from '../../server/peers/require-peer.js';
import { DataFolders } from './data-folders.js';
import { TEST_PATH } from './page-script.js';
import { type Project, TestBackend } from './test-backend.js';

function addressOf({ url = '' }: IncomingMessage): [id: string, path: string] | undefined {
  const [, id, path] = /^([\d-]+)(.*)/.exec(url.slice(TEST_PATH.length)) ?? [];
  return url.startsWith(TEST_PATH) && id ? [id, path] : undefined;
}

/** Gives each page of a test runner's server a backend of its own, for as long as it is open. */
export class TestBackends {
  #project: () => Project;
  #backends = new Map<string, TestBackend>();
  #lifelines: Ws.WebSocketServer | undefined;
  #folders: DataFolders | undefined;
  #removeFolders = (): void => this.#folders?.remove();

  constructor(server: EventEmitter, project: () => Project) {
    this.#project = project;
    server.on('upgrade', (request, socket, head) => this.#upgrade(request, socket, head));
  }

  /** Throws if a package that it needs is missing. Call it before a page is sent the script. */
  prepare(): void {
    if (this.#lifelines === undefined) {
      const { WebSocketServer } = loadPeer<typeof Ws>('ws', 'Testing with live data');
      this.#lifelines = new WebSocketServer({ noServer: true });
      this.#folders = new DataFolders();
      process.once('exit', this.#removeFolders);
    }
  }

  /** False if the request is not for a backend. */
  answer(request: IncomingMessage, response: ServerResponse): boolean {
    const [id, path] = addressOf(request) ?? [];
    const backend = this.#backends.get(id!);
    if (backend !== undefined) {
      backend.answer(request, response, path!);
    } else if (id !== undefined) {
      response.writeHead(404).end();
    }
    return id !== undefined;
  }

  async stop(): Promise<void> {
    this.#lifelines?.clients.forEach((client) => client.terminate());
    await Promise.all([...this.#backends.values()].map((backend) => backend.stop()));
    await this.#folders?.isReady;
    process.off('exit', this.#removeFolders);
    this.#removeFolders();
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const [id, path] = addressOf(request) ?? [];
    if (id === undefined) {
      return;
    }
    socket.on('error', () => {});
    const backend = this.#backends.get(id);
    const { host, origin = '' } = request.headers;
    // Any site that is open in a browser on this machine may ask for a socket.
    const isOwn = URL.canParse(origin) && new URL(origin).host === host;
    if (path && backend) {
      backend.upgrade(request, socket, head, path);
    } else if (!path && !backend && isOwn && this.#lifelines) {
      this.#lifelines.handleUpgrade(request, socket, head, (lifeline) => this.#open(id, lifeline));
    } else {
      socket.destroy();
    }
  }

  #open(id: string, lifeline: Ws.WebSocket): void {
    const backend = new TestBackend(this.#project(), this.#folders!);
    this.#backends.set(id, backend);
    lifeline.on('error', () => {});
    lifeline.on('close', () => void backend.stop().then(() => this.#backends.delete(id)));
    void backend.started.then((problem = '') => lifeline.send(problem));
  }
}
