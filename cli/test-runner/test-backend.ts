import { type ChildProcess, fork } from 'node:child_process';
import { type IncomingMessage, request as send, type ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import type { Duplex } from 'node:stream';
import type { Started } from './backend-process.js';
import { CookieJar } from './cookie-jar.js';
import type { DataFolders } from './data-folders.js';

export interface Project {
  readonly root: string;
  readonly configFile?: string;
}

/** The server of one test file: a process, since each has one database, and its visitor's cookies. */
export class TestBackend {
  /** Resolves to why it could not start, or to `undefined`. */
  readonly started: Promise<string | undefined>;
  #folders: DataFolders;
  #folder: string | undefined;
  #child: ChildProcess | undefined;
  #isStopped = false;
  #port = 0;
  #cookies = new CookieJar();

  constructor(project: Project, folders: DataFolders) {
    this.#folders = folders;
    this.started = this.#start(project).catch(String);
  }

  answer(request: IncomingMessage, response: ServerResponse, path: string): void {
    const { method } = request;
    const headers = this.#headersOf(request);
    const sent = send({ host: '127.0.0.1', port: this.#port, method, path, headers, agent: false });
    sent.on('error', () => response.headersSent || response.writeHead(500).end());
    sent.on('response', (answer) => {
      const { 'set-cookie': cookies = [], ...others } = answer.headers;
      // It is about the connection to the backend, and HTTP/2 forbids it.
      delete others.connection;
      cookies.forEach((cookie) => this.#cookies.store(cookie));
      answer.pipe(response.writeHead(answer.statusCode!, others));
    });
    request.pipe(sent);
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer, path: string): void {
    const lines = Object.entries(this.#headersOf(request)).map(
      ([name, text]) => `${name}: ${text}\r\n`,
    );
    const far = connect(this.#port, '127.0.0.1');
    far.write(`GET ${path} HTTP/1.1\r\n${lines.join('')}\r\n`, 'latin1');
    far.write(head);
    far.on('error', () => {}).on('close', () => socket.destroy());
    socket.on('close', () => far.destroy());
    socket.pipe(far).pipe(socket);
  }

  /** Its data is of no more use, so nothing is closed with care. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    const child = this.#child;
    if (child?.kill('SIGKILL')) {
      await new Promise((resolve) => child.once('exit', resolve));
    }
    if (this.#folder !== undefined) {
      this.#folders.remove(this.#folder);
    }
  }

  #headersOf({ headers }: IncomingMessage): IncomingMessage['headers'] {
    const { cookie: sent, ':authority': authority, ...all } = headers;
    const cookie = this.#cookies.header(sent);
    // HTTP/2 has headers of its own.
    const others = Object.entries(all).filter(([name]) => !name.startsWith(':'));
    return { host: authority as string, ...Object.fromEntries(others), ...(cookie && { cookie }) };
  }

  async #start({ root, configFile = '' }: Project): Promise<string | undefined> {
    const folder = (this.#folder = await this.#folders.make());
    if (this.#isStopped) {
      this.#folders.remove(folder);
      return 'The test page has closed.';
    }
    const tools = dirname(createRequire(import.meta.url).resolve('#embedded-worker'));
    const child = (this.#child = fork(join(tools, 'test-backend.js'), [root, configFile], {
      cwd: root,
      execArgv: [],
      // Empty, not missing, or a .env file would fill them in.
      env: { ...process.env, DATABASE_URL: '', DATABASE_LISTEN_URL: '', SCONCE_DATA: folder },
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    }));
    const started = await new Promise<Started>((resolve, reject) =>
      child
        .once('message', resolve)
        .on('error', reject)
        .once('exit', (code) =>
          resolve({
            problem: `The server process for this test file ended with the exit code ${code}.`,
          }),
        ),
    );
    if ('problem' in started) {
      return started.problem;
    }
    this.#port = started.port;
  }
}
