import { untrack } from '../reactive/graph.js';
import { isRenderingOnServer } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { base, currentUrl, href, isHashMode, isInApp, noticeAddress, toAppUrl } from './address.js';
import { depart, departure } from './arrival.js';
import { isEndpoint } from './endpoint-links.js';
import { noteExit } from './exits.js';
import { isJumping } from './fragments.js';
import { askServer, isFileName, reachOf } from './reach.js';
import { enterEntry, isSameEntry, leaveEntry, newEntryState } from './scrolling.js';
import { loadPage } from './stale-code.js';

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
/** If the router has added the current entry of the history: the address of the one before it. */
let pushedFrom: string | undefined;
/** The last page may navigate to the file by itself, so it is gone back to once for each click. */
let hasGoneBack = false;
/** The file to open once the browser has gone back, which takes a moment. */
let awaitedFile: URL | string | undefined;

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
  // A redirect now comes from the page that is being taken back.
  if (awaitedFile && inARow > 0) {
    return;
  }
  awaitedFile = undefined;
  redirects = inARow;
  const target = new URL(addressOf(to), location.href);
  const leave = (address: URL | string): void => {
    noteExit();
    location[replace ? 'replace' : 'assign'](address);
  };
  if (target.origin !== location.origin || !isInApp(target) || isEndpoint(target)) {
    leave(target);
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
      leave(file);
    }
    return;
  }
  leaveShownEntry();
  const isPush = !replace && target.href !== location.href;
  pushedFrom = isPush ? location.href : inARow > 0 ? pushedFrom : undefined;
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

function canGoBack(): boolean {
  return pushedFrom !== undefined && !hasGoneBack;
}

/** Takes the last navigation back first, because a download leaves the page and its address as they are. */
function openFromLastPage(file: URL | string): void {
  const open = (): void => {
    if (awaitedFile) {
      location.assign(awaitedFile);
    }
    awaitedFile = undefined;
  };
  noteExit();
  awaitedFile = file;
  addEventListener('popstate', open, { once: true });
  hasGoneBack = true;
  addEventListener('click', () => (hasGoneBack = false), { once: true, capture: true });
  // The entry cannot be removed, and Forward must not ask for the file again.
  history.replaceState(null, '', pushedFrom);
  history.back();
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
  pushedFrom = undefined;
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
