import { untrack } from '../reactive/graph.js';
import { isRenderingOnServer } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { base, currentUrl, href, isHashMode, isInApp, noticeAddress, toAppUrl } from './address.js';
import { depart, departure } from './arrival.js';
import { isEndpoint } from './endpoint-links.js';
import { isJumping } from './fragments.js';
import {
  canGoBack,
  destination,
  forgetDestination,
  leave,
  loadPage,
  notePush,
  openFromLastPage,
  returnToShownPage,
} from './leaving.js';
import { askServer, isFileName, reachOf } from './reach.js';
import { enterEntry, isSameEntry, leaveEntry, newEntryState } from './scrolling.js';

/**
 * The options of `navigate`.
 *
 * @see docs/navigation.md#navigating-from-code
 */
export interface NavigateOptions {
  /**
   * Whether to replace the current history entry, so that the Back button skips that entry.
   *
   * @defaultValue `false`
   */
  replace?: boolean;
}

/** How many of the latest navigations were redirects. */
export let redirects = 0;

/**
 * Goes to another route from code, without a page load.
 *
 * The browser does a full page load instead for a URL outside the app, for an endpoint, and for a
 * file that no route shows. Other origins are allowed, so check any URL that comes from a visitor.
 *
 * @param to - A route's path without the base path, a relative URL such as `?page=2`, or a full
 *   URL.
 * @param options - Whether to replace the current history entry.
 * @throws An `Error` on a server, and a `TypeError` for a URL that is not `http:` or `https:`.
 * @see docs/navigation.md#navigating-from-code
 *
 * @example
 * navigate('/users/2');
 */
export function navigate(to: string | URL, { replace = false }: NavigateOptions = {}): void {
  if (globalThis.history === undefined || isRenderingOnServer()) {
    throw new Error(
      named('navigate() needs a browser. To redirect during a render, return redirect(to).'),
    );
  }
  go(to, replace, 0);
}

/** `inARow` counts redirects. One ends where a server's would: what has no route goes to the browser. */
export function go(to: string | URL, replace: boolean, inARow: number): void {
  // This redirect comes from a page that the visitor is only passing on the way out.
  if (destination && inARow > 0) {
    return;
  }
  forgetDestination();
  redirects = inARow;
  const target = new URL(addressOf(to), location.href);
  const handOver = (address: URL | string): void => {
    if (inARow > 0) {
      returnToShownPage(address);
    }
    leave(address, replace);
  };
  if (target.origin !== location.origin || !isInApp(target) || isEndpoint(target)) {
    handOver(target);
    return;
  }
  const before = currentUrl.peek();
  const after = toAppUrl(target);
  const isNewPage = after.pathname !== before.pathname;
  const reach = isNewPage ? reachOf(after) : 'route';
  // Plain code may use an address that has no route, as for an outlet that shows only a dialog.
  if (reach === 'none' && (isFileName(after) || (inARow > 0 && !isHashMode))) {
    const file = isHashMode
      ? location.origin + base + after.href.slice(after.origin.length)
      : target;
    if (inARow > 0 && canGoBack() && isFileName(after) && !/\.html?$/.test(after.pathname)) {
      openFromLastPage(file);
    } else {
      handOver(file);
    }
    return;
  }
  leaveShownEntry();
  const isPush = !replace && target.href !== location.href;
  if (isPush || inARow === 0) {
    notePush(isPush ? location.href : undefined);
  }
  history[isPush ? 'pushState' : 'replaceState'](newEntryState(), '', target);
  enterEntry();
  // A search box that writes the query string must keep its place and its focus.
  const isToFragment =
    after.hash !== before.hash || (after.hash !== '' && after.search === before.search);
  depart({ isNewPage, fragment: isNewPage || isToFragment ? after.hash : undefined });
  noticeAddress();
  if (reach !== 'route' && !isHashMode) {
    askServer(reach === 'unsure', (isShown) =>
      isShown || !canGoBack() ? loadPage() : openFromLastPage(location.href),
    );
  }
}

/** While a navigation waits, the scroll position is still that of the page before it. */
function leaveShownEntry(): void {
  if (!departure?.isNewPage) {
    leaveEntry();
  }
}

/** The real address for `to`. */
export function addressOf(to: string | URL): string {
  const current = untrack(() => currentUrl.get());
  const target = new URL(to, current);
  const isWhole =
    /^([a-z][\w+.-]*:|[/\\]{2})/i.test(String(to).trim()) || target.origin !== current.origin;
  if (isWhole && !/^https?:$/.test(target.protocol)) {
    // The address may come from data, and `javascript:` would run it.
    throw new TypeError(
      named(`A route can lead only to http: and https: URLs, not to ${target.protocol}.`),
    );
  }
  return isWhole
    ? target.href
    : href(target.pathname.replace(/^\/+/, '/') + target.search + target.hash);
}

/** For Back and Forward, and a `#fragment` that the browser follows. */
export function traverse(event: PopStateEvent): void {
  if (isJumping) {
    event.stopImmediatePropagation();
    return;
  }
  const after = toAppUrl(new URL(location.href));
  // Safari keeps the state of an entry whose fragment is replaced.
  const isSame = isSameEntry();
  if (isSame && after.href === currentUrl.peek().href) {
    // Other code's entry has been left, or a link has jumped to the same fragment again.
    return;
  }
  redirects = 0;
  notePush(undefined);
  leaveShownEntry();
  const position = isSame ? undefined : enterEntry();
  const isPlainFragment = isHashMode && !/^(#\/|$)/.test(location.hash);
  depart({
    isNewPage: !isPlainFragment && after.pathname !== currentUrl.peek().pathname,
    position,
    fragment: (!position && (isPlainFragment ? location.hash : after.hash)) || undefined,
    isAnimated: event.hasUAVisualTransition,
  });
}
