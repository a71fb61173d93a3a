import type { WebSocket } from 'ws';
import { CallError } from '../../../core/async/call-error.js';
import { type SocketRequest, TOO_BIG } from '../../../core/live/protocol.js';
import { encodeError } from '../calls/encode.js';
import { Allowance, BURST } from '../calls/rate.js';
import { tooLarge } from '../calls/read-input.js';
import { type Service, serviceFor } from '../calls/service.js';
import { LateRefusals } from './late-refusals.js';
import type { SharedWatches } from './shared-watch.js';
import { type Subscriber, Subscription } from './subscription.js';
import { WriteReports } from './write-reports.js';

const POLICY_VIOLATION = 1008;
const TRY_AGAIN_LATER = 1013;
/** An update with nothing in it, as devalue writes that. */
const SYNCED = '[{}]';

/** Room for what a message has besides its input. */
const ENVELOPE = 1000;
/** How many watches beyond its limit a socket is refused one by one, before they count as a flood. */
const SURPLUS = 50_000;
const WATCH_START = /^\["watch",(\d{1,15}),"([^"]*)/;

let lastNumber = 0;

/** What a socket must let through, so that each function can have its own limits. */
export interface SocketLimits {
  readonly messageSize: number;
  readonly callsPerSecond: number;
}

export function socketLimitsOf({ limits, operations }: Service): SocketLimits {
  let { messageSize, callsPerSecond } = limits;
  for (const { kind, limits: own = {} } of operations.values()) {
    messageSize = Math.max(messageSize, (kind === 'query' && own.messageSize) || 0);
    // A watch ends with a message too, and a mutation is followed by one.
    callsPerSecond = Math.max(callsPerSecond, 2 * (own.callsPerSecond ?? 0));
  }
  // JSON inside JSON can take twice the room.
  return { messageSize: Math.min(2 * messageSize + ENVELOPE, 2 ** 31 - 2), callsPerSecond };
}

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

/** The watch that a message which was cut short asks for, without its input. */
function parseStart(data: Buffer): SocketRequest | undefined {
  const [, id, name] = WATCH_START.exec(data.toString('utf8', 0, ENVELOPE)) ?? [];
  return id === undefined ? undefined : ['watch', Number(id), name, ''];
}

/** One page's socket. */
export class Peer implements Subscriber {
  readonly number = ++lastNumber;
  readonly request: Request;
  readonly address: string | undefined;
  #socket: WebSocket;
  #limits: SocketLimits;
  #watches: SharedWatches;
  #subscriptions = new Map<number, Subscription>();
  #reports: WriteReports;
  #refusals = new LateRefusals(this.#subscriptions, (id, text) => {
    this.#send(id, text);
    void this.#reports.update();
  });
  #allowance: Allowance;
  /** For the watches of queries that have no rate of their own. */
  #watchAllowance: Allowance;
  #surplus = 0;
  /** Set while the page is not reading fast enough: what waits for it to catch up. */
  #held: { subscriptions: Set<Subscription>; syncs: number[] } | undefined;
  #isAlive = true;

  constructor(
    watches: SharedWatches,
    socket: WebSocket,
    { request, address }: Pick<Subscriber, 'request' | 'address'>,
    limits: SocketLimits,
  ) {
    const { callsPerSecond, watches: most } = watches.service.limits;
    this.request = request;
    this.address = address;
    this.#socket = socket;
    this.#watches = watches;
    this.#limits = limits;
    this.#reports = new WriteReports(watches.service, {
      settle: () => this.#settle(),
      isHeld: () => this.#held !== undefined,
      send: (id, text) => this.#send(id, text),
    });
    // A page that connects again asks for all its watches at once.
    const allowanceOf = (rate: number): Allowance => new Allowance(rate, BURST * rate + most);
    this.#allowance = allowanceOf(limits.callsPerSecond);
    this.#watchAllowance = allowanceOf(callsPerSecond);
    socket
      .on('message', (data) => this.#receive(data as Buffer))
      .on('pong', () => this.noteLife())
      // ws closes the socket itself, with the reason.
      .on('error', () => {})
      .on('close', () => this.#stopAll());
  }

  noteLife(): void {
    this.#isAlive = true;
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
    this.#refusals.pass(subscription, text());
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
    this.#reports.resume();
    syncs.forEach((id) => void this.#sync(id));
  }

  close(code: number, reason: string): void {
    this.#stopAll();
    this.#socket.close(code, reason);
  }

  #stopAll(): void {
    this.#subscriptions.forEach((subscription) => subscription.stop());
    this.#subscriptions.clear();
    this.#reports.stop();
  }

  #receive(data: Buffer): void {
    const { service } = this.#watches;
    if (this.#socket.readyState !== this.#socket.OPEN) {
      return;
    }
    const isCut = data.length > this.#limits.messageSize;
    const request = isCut ? parseStart(data) : parseRequest(String(data));
    if (request === undefined) {
      return isCut
        ? this.close(TOO_BIG, '')
        : this.close(POLICY_VIOLATION, 'The message is not one that a Sconce page sends.');
    }
    if (!this.#isWithinRate(request)) {
      return this.close(
        POLICY_VIOLATION,
        `Over ${service.limits.callsPerSecond} messages a second.`,
      );
    }
    const [type, id] = request;
    if (type === 'sync') {
      return void (this.#reports.ask(id, request[2]) || this.#sync(id));
    }
    const old = this.#subscriptions.get(id);
    old?.stop();
    this.#held?.subscriptions.delete(old!);
    this.#subscriptions.delete(id);
    if (type === 'watch' && isCut) {
      const operation = service.operations.get(request[2]);
      const { limits } = operation ? serviceFor(service, operation) : service;
      this.#send(id, encodeError(service, tooLarge(limits)));
    } else if (type === 'watch' && this.#subscriptions.size >= service.limits.watches) {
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

  #isWithinRate([type, id, name]: SocketRequest): boolean {
    const { limits, operations } = this.#watches.service;
    if (type !== 'watch') {
      return this.#allowance.take();
    }
    // A page with far too many watches would ask for them all again each time that it was closed.
    const isSurplus = this.#subscriptions.size >= limits.watches && !this.#subscriptions.has(id);
    if (isSurplus && this.#surplus++ < SURPLUS) {
      return true;
    }
    const hasOwnRate = operations.get(name)?.limits?.callsPerSecond !== undefined;
    return this.#allowance.take() && (hasOwnRate || this.#watchAllowance.take());
  }

  /** Resolves to true when its watches have offered all that was committed before now. */
  async #settle(): Promise<boolean> {
    const subscriptions = [...this.#subscriptions.values()];
    const hasHeardAll = await this.#watches.feed.catchUp();
    await Promise.all(subscriptions.map((subscription) => subscription.settle(hasHeardAll)));
    this.#refusals.flush();
    if (subscriptions.some(({ isStalled }) => isStalled)) {
      // To answer would say that its watches are current.
      this.close(TRY_AGAIN_LATER, 'The database is not available.');
      return false;
    }
    return true;
  }

  async #sync(id: number): Promise<void> {
    // A write that changes no result is noticed only now.
    const [isCurrent] = await Promise.all([this.#settle(), this.#reports.update()]);
    if (!isCurrent) {
      return;
    }
    if (this.#held !== undefined) {
      this.#held.syncs.push(id);
    } else {
      this.#send(id, SYNCED);
    }
  }
}
