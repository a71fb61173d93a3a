import { OLDER_BUILD } from '../async/build-stamp.js';
import { fromWire } from '../async/wire.js';
import { computed } from '../reactive/computed.js';
import { isRenderingOnServer } from '../reactive/hooks.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { State } from '../reactive/signal.js';
import { backoff } from './backoff.js';
import { serverBase } from './callable.js';
import { notePasses, pageBuild } from './page-build.js';
import {
  HEARTBEAT,
  RESTARTED,
  SOCKET_PATH,
  type SocketRequest,
  TOO_BIG,
  type Update,
} from './protocol.js';

type Status = 'connecting' | 'open' | 'offline';

/** How long the server may take to accept a socket, or to answer `sync`, in ms. */
const PATIENCE = 10_000;

/** The page's one WebSocket. It comes back by itself. */
class LiveSocket {
  readonly status = new State<Status>('connecting');
  /** By id: what waits for messages. */
  readonly listeners = new Map<number, (update: Update) => void>();
  onOpen: (() => void) | undefined;
  lastId = 0;
  #socket: WebSocket | undefined;
  #failures = 0;
  /** How many processes in a row were older than this page. */
  #passes = 0;
  /** Either the next try, or the deadline for a sign of life. */
  #timer: ReturnType<typeof setTimeout> | undefined;
  #syncs = new Map<number, (isSynced: boolean) => void>();
  /** By id: the size of each watch that this socket has sent, until it is answered. */
  #unanswered = new Map<number, number>();
  /** The watches that a socket was closed for. To send one again would close the next. */
  #tooBig = new Set<number>();

  constructor() {
    addEventListener('online', () => this.hurry());
    addEventListener('offline', () => this.#fail());
    this.#connect();
  }

  /** What is sent while it is closed is dropped: `onOpen` says it all again. */
  send(...request: SocketRequest): void {
    const [type, id, name] = request;
    if (type === 'watch' && this.#tooBig.has(id)) {
      const message = `The watch of ${name} is too large for the server, or for a proxy before it.`;
      this.listeners.get(id)?.({ error: { code: 'too-large', message, data: undefined } });
    } else if (this.#socket?.readyState === WebSocket.OPEN) {
      const text = JSON.stringify(request);
      if (type === 'watch') {
        this.#unanswered.set(id, new TextEncoder().encode(text).length);
      }
      this.#socket.send(text);
    }
  }

  /** Resolves to true when every watch shows all that was committed before now. */
  sync(): Promise<boolean> {
    if (this.status.peek() === 'offline') {
      return Promise.resolve(false);
    }
    const id = ++this.lastId;
    const timer = setTimeout(() => this.#fail(), PATIENCE);
    this.send('sync', id);
    return new Promise<boolean>((resolve) => this.#syncs.set(id, resolve)).finally(() => {
      clearTimeout(timer);
      this.#syncs.delete(id);
    });
  }

  /** Skips the wait before the next try. */
  hurry(): void {
    if (this.#socket === undefined) {
      this.#connect();
    }
  }

  /** Starts over, with the cookies of now. */
  restart(): void {
    this.#close();
    this.status.set('connecting');
    this.#connect();
  }

  #connect(): void {
    const socket = new WebSocket(
      location.origin.replace(/^http/, 'ws') + serverBase() + SOCKET_PATH,
      pageBuild() ?? [],
    );
    this.#socket = socket;
    this.#after(PATIENCE, () => this.#fail());
    socket.onclose = ({ code }) => {
      if (code === OLDER_BUILD) {
        notePasses(++this.#passes);
        return this.restart();
      }
      const [largest] = [...this.#unanswered].sort(([, one], [, other]) => other - one);
      const isExplained = code === TOO_BIG && largest && this.#tooBig.add(largest[0]);
      return code === RESTARTED || isExplained ? this.restart() : this.#fail();
    };
    socket.onopen = () => {
      this.#after(2.5 * HEARTBEAT, () => this.#fail());
      this.status.set('open');
      this.onOpen?.();
      this.#syncs.forEach((_resolve, id) => this.send('sync', id));
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      this.#after(2.5 * HEARTBEAT, () => this.#fail());
      this.#passes = 0;
      const space = data.indexOf(' ');
      if (space < 0) {
        // Only a heartbeat ends a run of failures: a server may accept each socket and then drop it.
        this.#failures = 0;
        return;
      }
      const id = Number(data.slice(0, space));
      this.#unanswered.delete(id);
      this.#syncs.get(id)?.(true);
      this.listeners.get(id)?.(fromWire(data.slice(space + 1)) as Update);
    };
  }

  #close(): void {
    const socket = this.#socket;
    if (socket !== undefined) {
      socket.onopen = socket.onclose = socket.onmessage = null;
      socket.close();
    }
    this.#socket = undefined;
    this.#unanswered.clear();
  }

  #fail(): void {
    this.#close();
    this.status.set('offline');
    this.#syncs.forEach((resolve) => resolve(false));
    this.#after(backoff(++this.#failures), () => this.#connect());
  }

  #after(delay: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, delay);
  }
}

/** Undefined until something needs it. */
export let socket: LiveSocket | undefined;

export function openSocket(): LiveSocket {
  return (socket ??= new LiveSocket());
}

/**
 * A signal of the state of the WebSocket that the page's watches share: `'connecting'`, `'open'` or
 * `'offline'`.
 *
 * Use it to tell the user that the page is offline. The page reconnects by itself, and watches keep
 * their last values until then. Reading the signal opens the WebSocket. On the server, the value is
 * always `'connecting'`.
 *
 * @see docs/watches.md#showing-the-connection-status
 */
export const connection: ReadonlySignal<Status> = /* @__PURE__ */ computed(() =>
  globalThis.document === undefined || isRenderingOnServer()
    ? 'connecting'
    : openSocket().status.get(),
);
