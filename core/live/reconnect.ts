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
 * Opens the socket anew, in each tab, and resolves when this page's watches are current. Call it
 * when the user has changed by other means than a mutation that sets a cookie.
 */
export async function reconnect(): Promise<void> {
  if (globalThis.document !== undefined) {
    joinTabs().postMessage(null);
    await startOver();
  }
}
