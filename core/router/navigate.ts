import { isCover } from '../async/suspense.js';
import { untrack } from '../reactive/graph.js';
import { isRenderingOnServer } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { elementsIn } from '../template/elements-in.js';
import { callDom, callNative } from '../template/native-calls.js';
import { currentUrl, href, isHashMode, isInApp, noticeAddress, toAppUrl } from './address.js';
import { enterEntry, leaveEntry, newEntryState, PATIENCE, scrollToTarget } from './scrolling.js';

export interface NavigateOptions {
  /** Replaces the current entry of the history, so that Back skips it. */
  replace?: boolean;
}

/** What is left to do when the latest navigation has rendered. */
const arrival: { scroll?: [number, number] | string; movesFocus?: boolean; deadline?: number } = {};

/**
 * Goes to a route without loading the page. `to` is a route's path, or is relative to the current
 * one. A whole URL outside the app is left to the browser.
 *
 * @example
 * navigate('/users/2');
 */
export function navigate(to: string | URL, { replace = false }: NavigateOptions = {}): void {
  if (globalThis.history === undefined || isRenderingOnServer()) {
    throw new Error(
      named('navigate() needs a browser. To send a visitor on while rendering, show redirect(to).'),
    );
  }
  const target = new URL(addressOf(to), location.href);
  if (target.origin !== location.origin || !isInApp(target)) {
    location[replace ? 'replace' : 'assign'](target);
    return;
  }
  const before = currentUrl.peek();
  const after = toAppUrl(target);
  leaveEntry();
  history[replace || target.href === location.href ? 'replaceState' : 'pushState'](
    newEntryState(),
    '',
    target,
  );
  enterEntry();
  // A search box that writes the query string must keep its place and its focus.
  const isNewPage = after.pathname !== before.pathname;
  arrival.scroll = isNewPage || after.hash !== before.hash ? after.hash : arrival.scroll;
  arrival.movesFocus ||= isNewPage;
  noticeAddress();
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
      named(`A route can lead only to http: and https: addresses, not to ${target.protocol}.`),
    );
  }
  return isWhole
    ? target.href
    : href(target.pathname.replace(/^\/+/, '/') + target.search + target.hash);
}

/** For Back and Forward, and a `#fragment` that the browser follows. */
export function traverse(): void {
  leaveEntry();
  const position = enterEntry();
  const isFragment = !isHashMode || !location.hash.startsWith('#/');
  arrival.scroll = position ?? (isFragment ? undefined : '');
  arrival.movesFocus = true;
}

/** Called by each outlet once it shows the current address. `nodes` are its own, if its page is new. */
export function arrive(nodes: (() => Node[]) | undefined): void {
  if (nodes !== undefined && arrival.movesFocus) {
    arrival.movesFocus = false;
    focusPage(nodes, (arrival.deadline = performance.now() + PATIENCE));
  }
  if (arrival.scroll !== undefined) {
    scrollToTarget(arrival.scroll);
    arrival.scroll = undefined;
  }
}

/** As after a page load, a screen reader says where the user is, and Tab goes on from there. */
function focusPage(page: () => Node[], deadline: number): void {
  const all = elementsIn(page()) as HTMLElement[];
  const shown = all.filter((element) => callNative(element, 'getClientRects').length > 0);
  if (shown.some((element) => callNative(element, 'matches', ':focus'))) {
    return;
  }
  const heading = (elements: HTMLElement[]): HTMLElement | undefined =>
    elements.find((element) => element.localName === 'h1') ??
    elements.find((element) => /^h[23]$/.test(element.localName));
  const target = shown.find((element) => element.autofocus) ?? heading(shown) ?? shown[0];
  // Its real heading may still be behind a fallback.
  if (target?.localName !== 'h1' && all.some(isCover) && performance.now() < deadline) {
    const focused = document.activeElement;
    requestAnimationFrame(
      () =>
        document.activeElement === focused &&
        arrival.deadline === deadline &&
        focusPage(page, deadline),
    );
    return;
  }
  if (target !== undefined && target.tabIndex < 0 && !callDom(target, 'hasAttribute', 'tabindex')) {
    target.tabIndex = -1;
    callDom(
      target,
      'addEventListener',
      'blur',
      () => callDom(target, 'removeAttribute', 'tabindex'),
      { once: true },
    );
  }
  target?.focus({ preventScroll: true });
}
