import { catchUp, forgetUser } from './feeds.js';
import { socket } from './socket.js';

let tabs: BroadcastChannel | undefined;

function startOver(): Promise<void> {
  forgetUser();
  socket?.restart();
  return catchUp();
}

/** A site's tabs share their cookies, so they change user together. */
export function joinTabs(): BroadcastChannel {
  return (tabs ??= Object.assign(new BroadcastChannel('sconce.user'), { onmessage: startOver }));
}

/**
 * Switches the page's watches to the current user, after the session cookie has changed outside a
 * mutation.
 *
 * It opens a new WebSocket in every tab of the site. Call it after the user signs in or out through
 * an endpoint or an authentication library. You do not need it after a mutation that sets the
 * cookie. On the server, it does nothing.
 *
 * @returns A promise that resolves when the watches of this page are up to date.
 * @see docs/access.md#reconnecting-after-the-user-changes
 */
export async function reconnect(): Promise<void> {
  if (globalThis.document !== undefined) {
    joinTabs().postMessage(null);
    await startOver();
  }
}
