import { isHashMode, isInApp, toAppUrl, traversal } from './address.js';
import { navigate, traverse } from './navigate.js';
import { manageScrolling } from './scrolling.js';

/** For each outermost outlet in the page: whether it has a route for an address. */
const outlets = /* @__PURE__ */ new Set<(url: URL) => boolean>();
let listening: AbortController | undefined;

/** Follows links that `hasRoute` accepts, until the returned function is called. */
export function followLinks(hasRoute: (url: URL) => boolean): () => void {
  if (outlets.add(hasRoute).size === 1) {
    const { signal } = (listening = new AbortController());
    // On the window, so that every listener of the page has had its say.
    addEventListener('click', followClick, { signal });
    traversal.before = traverse;
    manageScrolling(signal);
  }
  return () => {
    outlets.delete(hasRoute);
    if (outlets.size === 0) {
      listening!.abort();
      traversal.before = undefined;
    }
  };
}

function followClick(event: MouseEvent): void {
  const link = event
    .composedPath()
    .find(
      (node) =>
        /^(a|area)$/.test((node as Element).localName) && (node as Element).matches('[href]'),
    ) as Element | undefined;
  const isModified =
    event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  const target = link?.getAttribute('target') ?? document.querySelector('base')?.target;
  if (
    link === undefined ||
    isModified ||
    event.defaultPrevented ||
    link.matches('[download],[rel~=external]') ||
    (target && target !== '_self') ||
    !URL.canParse(link.getAttribute('href')!, link.baseURI)
  ) {
    return;
  }
  const url = new URL(link.getAttribute('href')!, link.baseURI);
  const isThisPage = url.pathname === location.pathname && url.search === location.search;
  const isHashRoute = isHashMode && isThisPage && url.hash.startsWith('#/');
  const isFragment = isThisPage && url.href.includes('#') && !isHashRoute;
  if (
    url.origin !== location.origin ||
    url.protocol !== location.protocol ||
    !isInApp(url) ||
    isFragment
  ) {
    return;
  }
  // In hash mode, a link to a plain path is taken for that route too.
  const wanted = isHashMode && !isHashRoute ? url : toAppUrl(url);
  if ([...outlets].some((hasRoute) => hasRoute(wanted))) {
    event.preventDefault();
    navigate(wanted.pathname.replace(/^\/+/, '/') + wanted.search + wanted.hash);
  }
}
