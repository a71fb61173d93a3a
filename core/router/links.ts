import {
  isHashMode,
  isInApp,
  currentUrl,
  navigationOptions,
  toAppUrl,
  traversal,
} from './address.js';
import { navigations, reachFragment } from './arrival.js';
import { isEndpoint } from './endpoint-links.js';
import { navigate, traverse } from './navigate.js';
import { stopTrying } from './patience.js';
import { type Mounted, outermost, reachOf, routesFor } from './reach.js';
import { manageScrolling, type Position, scrollToPosition } from './scrolling.js';
import { noteLoadedPath } from './stale-code.js';

/** Inside one shadow root, `pointerover` and `focusin` do not reach the window. The other two do. */
const INTEREST = ['pointerover', 'pointermove', 'focusin', 'keyup'];

let listening: AbortController | undefined;
let lastPointedAt: Element | undefined;

/** Follows links to the routes of an outermost outlet, until the returned function is called. */
export function followLinks(outlet: Mounted): () => void {
  if (outermost.add(outlet).size === 1) {
    const isFirst = listening === undefined;
    const { signal } = (listening = new AbortController());
    // On the window, so that every listener of the page has had its say.
    addEventListener('click', followClick, { signal });
    INTEREST.forEach((type) => addEventListener(type, preload, { signal, passive: true }));
    traversal.before = traverse;
    noteLoadedPath();
    const position = manageScrolling(signal);
    if (isFirst) {
      queueMicrotask(() => signal.aborted || finishLoad(position));
    }
  }
  return () => {
    outermost.delete(outlet);
    if (outermost.size === 0) {
      listening!.abort();
      stopTrying();
      traversal.before = lastPointedAt = undefined;
    }
  };
}

/** The browser sees neither into shadow roots nor what is still to be rendered. */
function finishLoad(position: Position | undefined): void {
  if (navigations.peek() > 0 || scrollY > 0) {
    return;
  }
  const { hash } = currentUrl.peek();
  if (position?.[1]) {
    scrollToPosition(position);
  } else if (hash !== '') {
    reachFragment(hash);
  }
}

function linkOf(event: Event): Element | undefined {
  return event
    .composedPath()
    .find(
      (node) =>
        /^(a|area)$/.test((node as Element).localName) && (node as Element).matches('[href]'),
    ) as Element | undefined;
}

/** Where a link leads, if it is a plain one into the app: to a route's URL, or to a `#fragment` of this page. */
function destinationOf(link: Element | undefined): URL | string | undefined {
  const target = link?.getAttribute('target') ?? document.querySelector('base')?.target;
  if (
    link === undefined ||
    link.matches('[download],[rel~=external]') ||
    (target && target !== '_self') ||
    !URL.canParse(link.getAttribute('href')!, link.baseURI)
  ) {
    return;
  }
  const url = new URL(link.getAttribute('href')!, link.baseURI);
  if (
    url.origin !== location.origin ||
    url.protocol !== location.protocol ||
    !isInApp(url) ||
    isEndpoint(url) ||
    // Only the browser can find a text fragment.
    url.hash.includes(':~:')
  ) {
    return;
  }
  const isThisPage = url.pathname === location.pathname && url.search === location.search;
  const isHashRoute = isHashMode && isThisPage && url.hash.startsWith('#/');
  if (isThisPage && url.href.includes('#') && !isHashRoute) {
    return url.hash;
  }
  // In hash mode, a link to a plain path is taken for that route too.
  const wanted = isHashMode && !isHashRoute ? url : toAppUrl(url);
  // No server knows more of what follows a `#`.
  return (isHashRoute ? routesFor(wanted).length > 0 : reachOf(wanted) !== 'none')
    ? wanted
    : undefined;
}

function followClick(event: MouseEvent): void {
  const isModified =
    event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  const to = isModified || event.defaultPrevented ? undefined : destinationOf(linkOf(event));
  if (typeof to === 'object') {
    event.preventDefault();
    navigate(to.pathname.replace(/^\/+/, '/') + to.search + to.hash);
  } else if (to && to === location.hash) {
    // Not every browser tells of a jump to the fragment that the address has already.
    setTimeout(() => event.defaultPrevented || reachFragment(to));
  }
}

function preload(event: Event): void {
  const link = navigationOptions.preload ? linkOf(event) : undefined;
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  if (link !== lastPointedAt && !connection?.saveData) {
    const to = destinationOf((lastPointedAt = link));
    if (typeof to === 'object') {
      routesFor(to).forEach((route) => route.preload?.());
    }
  }
}
