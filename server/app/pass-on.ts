// A page of a new build may call functions, and expect columns, that an older process lacks. So that
// process has the browser ask again, until the proxy chooses another. No proxy needs to know of this.
import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type * as Ws from 'ws';
import { BUILD_STAMP, MOST_PASSES, OLDER_BUILD, PASSES } from '../../core/async/build-stamp.js';
import { CALL_ID } from '../../core/live/protocol.js';
import { discardBody } from '../data/calls/read-input.js';
import { loadPeer } from '../peers/require-peer.js';
import { parseStamp } from './running-build.js';

/** Two machines may have built the same source, each at its own time. */
function isNewer(stamp: unknown, ownStamp: string | undefined): boolean {
  const [theirs, own] = [parseStamp(stamp), parseStamp(ownStamp)];
  return !!theirs && !!own && theirs.hash !== own.hash && theirs.time > own.time;
}

/**
 * A proxy may give a form's post an id, so that it can try it on a second process. After a redirect
 * it would give another, and a post that the first process had carried out would be done twice. So
 * the first id goes along: in a cookie that the URL names, since it is the key to the stored answer.
 */
function keepCallId(request: Request, url: URL, headers: Headers): void {
  const id = request.headers.get(CALL_ID) ?? '';
  if (!request.headers.has(BUILD_STAMP) && !url.searchParams.has(CALL_ID) && /^[\w-]+$/.test(id)) {
    const name = randomBytes(8).toString('hex');
    url.searchParams.set(CALL_ID, name);
    headers.set(
      'set-cookie',
      `${CALL_ID}-${name}=${id}; Path=${url.pathname}; Max-Age=60; HttpOnly; SameSite=Lax`,
    );
  }
}

function restoreCallId({ headers }: Request, url: URL): void {
  const name = url.searchParams.get(CALL_ID);
  const start = `${CALL_ID}-${name}=`;
  const cookies = name === null ? undefined : headers.get('cookie')?.split(/;\s*/);
  const id = cookies?.find((cookie) => cookie.startsWith(start))?.slice(start.length);
  if (id) {
    headers.set(CALL_ID, id);
  }
}

/** The redirect that repeats a call or a form's post, if that is from a page of a newer build. */
export async function passCallOn(
  request: Request,
  ownStamp: string | undefined,
): Promise<Response | undefined> {
  const url = new URL(request.url);
  const { pathname, searchParams } = url;
  const stamp = request.headers.get(BUILD_STAMP) ?? searchParams.get(BUILD_STAMP);
  const passes = Number(searchParams.get(PASSES));
  if (!isNewer(stamp, ownStamp) || !(passes < MOST_PASSES)) {
    restoreCallId(request, url);
    return undefined;
  }
  await discardBody(request);
  searchParams.set(PASSES, String(passes + 1));
  // Some balancers choose a process only once for each connection.
  const headers = new Headers({ 'cache-control': 'no-store', connection: 'close' });
  keepCallId(request, url, headers);
  headers.set('location', `${pathname}?${searchParams}`);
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
