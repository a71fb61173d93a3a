import { type IncomingMessage, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type * as Ws from 'ws';
import { HEARTBEAT, RESTARTED } from '../../../core/live/protocol.js';
import { withForwardedScheme } from '../../app/forwarded.js';
import { loadPeer } from '../../peers/require-peer.js';
import { isFromOwnPage } from '../calls/origin.js';
import type { Service } from '../calls/service.js';
import { ChangeFeed } from './change-feed.js';
import { cutMessages } from './cut-messages.js';
import { Peer, socketLimitsOf, type SocketLimits } from './peer.js';
import { SharedWatches } from './shared-watch.js';

function toRequest({ headers, rawHeaders, url, socket }: IncomingMessage): Request | undefined {
  try {
    const pairs = rawHeaders.flatMap((name, at) => (at % 2 ? [] : [[name, rawHeaders[at + 1]]]));
    const scheme = 'encrypted' in socket ? 'https' : 'http';
    const init = { headers: pairs as [string, string][] };
    return withForwardedScheme(
      new Request(`${scheme}://${headers.host}${url}`, init),
      socket.remoteAddress,
    );
  } catch {
    return undefined;
  }
}

function refuse(socket: Duplex, status: number): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\ncontent-length: 0\r\n\r\n`;
  socket.on('error', () => {}).end(head, () => socket.destroy());
}

/** A backend's WebSockets. */
export class Sockets {
  #watches: SharedWatches;
  #server: Ws.WebSocketServer;
  #limits: SocketLimits;
  #peers = new Set<Peer>();
  #heartbeat: NodeJS.Timeout;

  constructor(service: Service) {
    const { WebSocketServer } = loadPeer<typeof Ws>('ws', 'Serving watches');
    this.#limits = socketLimitsOf(service);
    this.#watches = new SharedWatches(service, new ChangeFeed(service.onError));
    // A page cannot ping, and answers to one who pings without reading would pile up.
    this.#server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      maxPayload: this.#limits.messageSize + 1,
      // A message may be cut in the middle of a character.
      skipUTF8Validation: true,
      autoPong: false,
    });
    this.#heartbeat = setInterval(
      () => this.#peers.forEach((peer) => peer.beat()),
      HEARTBEAT,
    ).unref();
  }

  accept(incoming: IncomingMessage, stream: Duplex, head: Buffer): void {
    const { origins, limits } = this.#watches.service;
    const request = toRequest(incoming);
    if (request === undefined || !isFromOwnPage(request, origins)) {
      return refuse(stream, request ? 403 : 400);
    }
    if (this.#peers.size >= limits.connections) {
      return refuse(stream, 503);
    }
    this.#server.handleUpgrade(incoming, stream, head, (socket) => {
      const visitor = { request, address: incoming.socket.remoteAddress };
      const peer = new Peer(this.#watches, socket, visitor, this.#limits);
      // One byte more than the limit shows that a message was over it.
      cutMessages(stream, this.#limits.messageSize + 1, () => peer.noteLife());
      this.#peers.add(peer);
      socket.on('close', () => this.#peers.delete(peer));
    });
  }

  close(isReplaced: boolean): void {
    clearInterval(this.#heartbeat);
    this.#peers.forEach((peer) => (isReplaced ? peer.close(RESTARTED, '') : peer.end()));
    this.#watches.feed.stop();
  }
}
