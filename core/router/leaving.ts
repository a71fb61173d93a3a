// How the router gives an address to the browser. Only the browser learns whether that address is a
// download, which leaves the page in place. So the page first gets its own address back, if it can.
import { isHashMode, noticeAddress } from './address.js';
import { depart, departure } from './arrival.js';
import { noteExit } from './exits.js';
import { enterEntry, newEntryState } from './scrolling.js';

/** If the router has added the current entry of the history: the address of the one before it. */
let pushedFrom: string | undefined;
/** Whether the page at that address had arrived. */
let wasShown = false;
/** The last page may navigate to the file by itself, so it is gone back to once for each click. */
let hasGoneBack = false;
/** Where the visitor is going, for the moment in which the last navigation is being taken back. */
export let destination: URL | string | undefined;

export function notePush(from: string | undefined): void {
  pushedFrom = from;
  wasShown = !departure?.isNewPage;
}

export function forgetDestination(): void {
  destination = undefined;
}

export function leave(address: URL | string, replace: boolean): void {
  noteExit();
  location[replace ? 'replace' : 'assign'](address);
}

export function canGoBack(): boolean {
  return pushedFrom !== undefined && !hasGoneBack;
}

/** For what is likely to be a download. It leaves no entry behind that Back would stop at. */
export function openFromLastPage(file: URL | string): void {
  const open = (): void => {
    if (destination) {
      location.assign(destination);
    }
    forgetDestination();
  };
  noteExit();
  destination = file;
  addEventListener('popstate', open, { once: true });
  hasGoneBack = true;
  addEventListener('click', () => (hasGoneBack = false), { once: true, capture: true });
  // The entry cannot be removed, and Forward must not ask for the file again.
  history.replaceState(null, '', pushedFrom);
  history.back();
}

/**
 * For what is likely to be a page, which must not depend on `history.back()`: that may step back in
 * a frame instead. If the last page is still up, this gives the current entry to that page.
 */
export function returnToShownPage(address: URL | string): boolean {
  if (pushedFrom === undefined || !wasShown || !departure?.isNewPage) {
    return false;
  }
  history.replaceState(newEntryState(), '', pushedFrom);
  pushedFrom = undefined;
  enterEntry();
  depart({ position: [scrollX, scrollY] });
  noticeAddress();
  // A guard may have turned against that page too.
  destination = address;
  setTimeout(forgetDestination);
  return true;
}

/** Loads the current address as a new page. */
export function loadPage(): void {
  const { href, origin, pathname, search } = location;
  // From the same address, this would be a jump to the fragment, or a reload. A reload keeps the
  // old page's scroll position, and makes Back stay in the new document, even if that is a file.
  if (isHashMode || !returnToShownPage(href)) {
    // The `&` changes no parameter, so it does no harm where a download leaves the page in place.
    history.replaceState(null, '', `${origin + pathname + (search || '?')}&`);
  }
  location.replace(href);
}
