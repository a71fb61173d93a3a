import { hooks, isRenderingOnServer } from '../reactive/hooks.js';
import { warn } from '../reactive/report.js';
import { callNative } from '../template/native-calls.js';

/** The attribute of an element whose DOM came from a server, until it has adopted that. */
export const SERVED = 'sconce-ssr';

/** The community's attribute for an element that must not hydrate yet. */
export const DEFER = 'defer-hydration';

/** Whether any element from a server has connected. Until then, `sconce/hydrate` has none to look for. */
export let hasOffered = false;

/** Leaves an element that came from a server to `sconce/hydrate`, which may be imported later. */
export function offerToHydration(host: Element): void {
  if (__CHECK_COPIES__ && hooks.hydration === undefined) {
    setTimeout(() => warnIfNeverHydrated(host), 3000);
  }
  hasOffered = true;
  hooks.hydration?.offer(host);
}

function warnIfNeverHydrated(host: Element): void {
  if (hooks.hydration === undefined) {
    warn(
      'not-hydrated',
      `<${host.localName}> came from a server, and does nothing until 'sconce/hydrate' is imported. ` +
        'If you have imported it, it belongs to a second copy of Sconce.',
    );
  }
}

/** Development only. Another framework's server writes an object as text, and its script then sets the property. */
export function isServed(host: Element): boolean {
  return !isRenderingOnServer() && callNative(host, 'hasAttribute', SERVED);
}
