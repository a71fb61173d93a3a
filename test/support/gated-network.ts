// A network between a page and its servers, whose four directions a test can hold, step and break.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';

/** Calls go as `requests` and come back as `answers`. The socket has `asks` and `updates`. */
export const LANES = ['requests', 'answers', 'asks', 'updates'] as const;

class Lane {
  isOpen = true;
  /** Each delivers one thing, or with `true` loses it. */
  waiting = [];
  /** What has entered it, as text. */
  log = [];
  #delay;

  constructor(delay) {
    this.#delay = delay;
  }

  carry(text, deliver) {
    this.log.push(text);
    const arrive = () => (this.isOpen ? deliver() : this.waiting.push(deliver));
    if (this.#delay > 0) setTimeout(arrive, this.#delay);
    else arrive();
  }

  hold() {
    this.isOpen = false;
  }

  /** Lets one through, and stays shut. */
  pass(at = 0, isLost = false) {
    this.waiting.splice(at % this.waiting.length, 1)[0]?.(isLost);
  }

  open() {
    this.isOpen = true;
    this.waiting.splice(0).forEach((deliver) => deliver());
  }
}

/** Calls go to `callsUrl` and sockets to `socketsUrl`. `latency` is that of a round trip, in ms. */
export async function startNetwork(callsUrl, socketsUrl, { latency = 0, isOld = false } = {}) {
  const [requests, answers, asks, updates] = LANES.map(() => new Lane(latency / 2));
  const sockets = new Set();
  const server = createServer(async (incoming, outgoing) => {
    const { url, method, headers } = incoming;
    const through = (lane, text) =>
      url.includes('/_sconce/call/') &&
      new Promise((resolve, reject) => lane.carry(text, (isLost) => (isLost ? reject : resolve)()));
    try {
      const body = await buffer(incoming);
      await through(requests, `${url} ${body}`);
      const sent = request(new URL(url, callsUrl), { method, headers, agent: false }).end(body);
      const [response] = await once(sent, 'response');
      const answer = await buffer(response);
      await through(answers, url);
      outgoing.writeHead(response.statusCode, response.headers).end(answer);
    } catch {
      outgoing.writeHead(502).end();
    }
  });

  const upgrades = new WebSocketServer({ noServer: true });
  server.on('upgrade', (incoming, stream, head) => {
    stream.on('error', () => {});
    if (network.isSocketDown) return stream.destroy();
    const { host, origin, cookie = '' } = incoming.headers;
    const far = new WebSocket(new URL(incoming.url, socketsUrl), {
      headers: { host, origin, cookie },
    });
    const end = () => (sockets.delete(end), far.terminate(), stream.destroy());
    sockets.add(end);
    far.on('error', end).on('close', end);
    far.on('open', () =>
      upgrades.handleUpgrade(incoming, stream, head, (near) => {
        const relay = (lane, to, text) => lane.carry(text, () => to.send(text, () => {}));
        near.on('error', end).on('close', end);
        far.on('message', (data) => relay(updates, near, String(data)));
        near.on('message', (data) => {
          // An older server reads no more of a `sync` than its id.
          const text = isOld ? String(data).replace(/^(\["sync",\d+),.*/s, '$1]') : String(data);
          relay(asks, far, text);
        });
      }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const network = {
    url: `http://127.0.0.1:${server.address().port}/`,
    requests,
    answers,
    asks,
    updates,
    isSocketDown: false,
    cutSocket: () => sockets.forEach((end) => end()),
    mend() {
      network.isSocketDown = false;
      LANES.forEach((lane) => network[lane].open());
    },
  };
  onTestFinished(() => {
    network.cutSocket();
    server.closeAllConnections();
    server.close();
  });
  return network;
}
