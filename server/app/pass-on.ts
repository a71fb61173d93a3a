// A page of a new build may call functions, and expect columns, that an older process lacks. So that
// process has the browser ask again, until the proxy chooses another. No proxy needs to know of this.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type * as Ws from 'ws';
import { BUILD_STAMP, MOST_PASSES, OLDER_BUILD, PASSES } from '../../core/async/build-stamp.js';
import { discardBody } from '../data/calls/read-input.js';
import { loadPeer } from '../peers/require-peer.js';
import { parseStamp } from './running-build.js';

/** Two machines may have built the same source, each at its own time. */
function isNewer(stamp: unknown, ownStamp: string | undefined): boolean {
  const [theirs, own] = [parseStamp(stamp), parseStamp(ownStamp)];
  return !!theirs && !!own && theirs.hash !== own.hash && theirs.time > own.time;
}

/** The redirect that repeats a call or a form's post, if that is from a page of a newer build. */
export async function passCallOn(
  request: Request,
  ownStamp: string | undefined,
): Promise<Response | undefined> {
  const { pathname, searchParams } = new URL(request.url);
  const stamp = request.headers.get(BUILD_STAMP) ?? searchParams.get(BUILD_STAMP);
  const passes = Number(searchParams.get(PASSES));
  if (!isNewer(stamp, ownStamp) || !(passes < MOST_PASSES)) {
    return undefined;
  }
  await discardBody(request);
  searchParams.set(PASSES, String(passes + 1));
  const headers = {
    location: `${pathname}?${searchParams}`,
    'cache-control': 'no-store',
    // Some balancers choose a process only once for each connection.
    connection: 'close',
  };
  return new Response(null, { status: 307, headers });
}

/** Whether the socket is from a page of a newer build, and has been told to connect again. */
export function passSocketOn(
  request: IncomingMessage,
  stream: Duplex,
  head: Buffer,
  ownStamp: string | undefined,
): boolean {
  if (!isNewer(request.headers['sec-websocket-protocol'], ownStamp)) {
    return false;
  }
  const { WebSocketServer } = loadPeer<typeof Ws>('ws', 'Serving watches');
  // A page cannot see why a handshake was refused, and browsers delay the next one.
  const server = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: 1 });
  server.handleUpgrade(request, stream, head, (socket) =>
    socket.on('error', () => {}).close(OLDER_BUILD),
  );
  return true;
}
