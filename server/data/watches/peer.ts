import type { WebSocket } from 'ws';
import { CallError } from '../../../core/async/call-error.js';
import type { SocketRequest } from '../../../core/live/protocol.js';
import { encodeError } from '../calls/encode.js';
import { Allowance, BURST } from '../calls/rate.js';
import type { SharedWatches } from './shared-watch.js';
import { type Subscriber, Subscription } from './subscription.js';

const POLICY_VIOLATION = 1008;
const TRY_AGAIN_LATER = 1013;
/** An update with nothing in it, as devalue writes that. */
const SYNCED = '[{}]';

let lastNumber = 0;

function parseRequest(text: string): SocketRequest | undefined {
  try {
    const request = JSON.parse(text) as SocketRequest;
    const [type, id, name, input] = request;
    const isKnown =
      type === 'watch'
        ? typeof name === 'string' && typeof input === 'string'
        : type === 'stop' || type === 'sync';
    return isKnown && Number.isSafeInteger(id) ? request : undefined;
  } catch {
    return undefined;
  }
}

/** One page's socket. */
export class Peer implements Subscriber {
  readonly number = ++lastNumber;
  readonly request: Request;
  #socket: WebSocket;
  #watches: SharedWatches;
  #subscriptions = new Map<number, Subscription>();
  #allowance: Allowance;
  /** Set while the page is not reading fast enough: what waits for it to catch up. */
  #held: { subscriptions: Set<Subscription>; syncs: number[] } | undefined;
  #isAlive = true;

  constructor(watches: SharedWatches, socket: WebSocket, request: Request) {
    const { callsPerSecond, watches: most } = watches.service.limits;
    this.request = request;
    this.#socket = socket;
    this.#watches = watches;
    // A page that connects again asks for all its watches at once.
    this.#allowance = new Allowance(callsPerSecond, BURST * callsPerSecond + most);
    socket
      .on('message', (data) => this.#receive(String(data)))
      .on('pong', () => (this.#isAlive = true))
      // ws closes the socket itself, with the reason.
      .on('error', () => {})
      .on('close', () => this.#stopAll());
  }

  /** Ends a socket that has not answered since the last beat, and shows the page that this one lives. */
  beat(): void {
    if (this.#isAlive) {
      this.#isAlive = false;
      this.#socket.ping();
      this.#socket.send('');
    } else {
      this.end();
    }
  }

  end(): void {
    this.#stopAll();
    this.#socket.terminate();
  }

  offer(subscription: Subscription, text: () => string): boolean {
    if (this.#held !== undefined) {
      // It gets only the latest result, later. So the backlog does not grow.
      this.#held.subscriptions.add(subscription);
      return false;
    }
    this.#send(subscription.id, text());
    return true;
  }

  #send(id: number, text: string): void {
    const socket = this.#socket;
    socket.send(`${id} ${text}`);
    if (socket.bufferedAmount > this.#watches.service.limits.backlog && !this.#held) {
      this.#held = { subscriptions: new Set(), syncs: [] };
      socket.pause();
      socket.send('', (error) => error || this.#resume());
    }
  }

  #resume(): void {
    const { subscriptions, syncs } = this.#held!;
    this.#held = undefined;
    this.#isAlive = true;
    this.#socket.resume();
    subscriptions.forEach((subscription) => subscription.update());
    syncs.forEach((id) => void this.#sync(id));
  }

  close(code: number, reason: string): void {
    this.#stopAll();
    this.#socket.close(code, reason);
  }

  #stopAll(): void {
    this.#subscriptions.forEach((subscription) => subscription.stop());
    this.#subscriptions.clear();
  }

  #receive(text: string): void {
    const { service } = this.#watches;
    if (this.#socket.readyState !== this.#socket.OPEN) {
      return;
    }
    if (!this.#allowance.take()) {
      return this.close(
        POLICY_VIOLATION,
        `Over ${service.limits.callsPerSecond} messages a second.`,
      );
    }
    const request = parseRequest(text);
    if (request === undefined) {
      return this.close(POLICY_VIOLATION, 'That is no message of a Sconce page.');
    }
    const [type, id] = request;
    if (type === 'sync') {
      return void this.#sync(id);
    }
    const old = this.#subscriptions.get(id);
    old?.stop();
    this.#held?.subscriptions.delete(old!);
    this.#subscriptions.delete(id);
    if (type === 'watch' && this.#subscriptions.size >= service.limits.watches) {
      const error = new CallError(
        'too-large',
        `A page may have ${service.limits.watches} watches at once.`,
      );
      this.#send(id, encodeError(service, error));
    } else if (type === 'watch') {
      const [, ...watched] = request;
      this.#subscriptions.set(id, new Subscription(this.#watches, this, watched));
    }
  }

  async #sync(id: number): Promise<void> {
    const subscriptions = [...this.#subscriptions.values()];
    const hasHeardAll = await this.#watches.feed.catchUp();
    await Promise.all(subscriptions.map((subscription) => subscription.settle(hasHeardAll)));
    if (subscriptions.some(({ isStalled }) => isStalled)) {
      // To answer would say that its watches are current.
      this.close(TRY_AGAIN_LATER, 'The database is not available.');
    } else if (this.#held !== undefined) {
      this.#held.syncs.push(id);
    } else {
      this.#send(id, SYNCED);
    }
  }
}
