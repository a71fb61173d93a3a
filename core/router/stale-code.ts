import { hooks, isRenderingOnServer } from '../reactive/hooks.js';
import { currentUrl } from './address.js';
import { watchingExits } from './exits.js';
import { loadPage } from './leaving.js';

const STORAGE_KEY = 'sconce-loaded';
/** A second failure at one address within this time, in ms, is no deploy's fault. */
const QUIET_TIME = 10_000;

/**
 * What Chromium, Firefox, Safari, Vite and webpack say of a module that is gone, is answered with a
 * page, or no longer fits the modules that are loaded. These errors have no type of their own.
 */
const MISSING_CODE =
  /imported module|module script|MIME type|export named|import not found|binding name|preload CSS|Loading (CSS )?chunk/i;

/** The path that this document was loaded for. Its code is as new as a load could make it. */
let loadedPath: string | undefined;
let isRetry = false;

export function noteLoadedPath(): void {
  loadedPath ??= currentUrl.peek().pathname;
}

/** A browser may remember that a module failed, so trying it again takes a page load. */
export function noteRetry(): void {
  isRetry = true;
}

/** Gives a route's `code`, or loads the page if a deploy has taken that code away. */
export function codeOrPageLoad<T>(code: Promise<T>, signal: AbortSignal): Promise<T> {
  return watchingExits((hasLeft) =>
    code.catch(async (error: unknown) => {
      const isWanted = (): boolean => !signal.aborted && !hasLeft();
      if (isWanted() && mayLoadHelp(error)) {
        await writesInFlight();
        if (isWanted()) {
          loadPage();
          // The old page stays until the browser replaces it.
          return new Promise<never>(() => {});
        }
      }
      throw error;
    }),
  );
}

/** The visitor has only followed a link, which must not cost them what they have just saved. */
async function writesInFlight(): Promise<void> {
  for (let awaited; awaited !== hooks.lastWrite;) {
    await Promise.allSettled([(awaited = hooks.lastWrite)]);
  }
}

/** Whether `error` says that code is gone, and a page load for it would make no loop. */
function mayLoadHelp(error: unknown): boolean {
  const isAsked = isRetry;
  isRetry = false;
  return (
    loadedPath !== undefined &&
    !isRenderingOnServer() &&
    navigator.onLine &&
    MISSING_CODE.test((error as Error | undefined)?.message ?? '') &&
    (isAsked || (currentUrl.peek().pathname !== loadedPath && !wasJustLoaded()))
  );
}

/** A server may redirect the load to a page that leads here again, which only storage can remember. */
function wasJustLoaded(): boolean {
  try {
    const [address, time] = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]') as [
      string,
      number,
    ];
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([location.href, Date.now()]));
    return address === location.href && Date.now() - time < QUIET_TIME;
  } catch {
    return false;
  }
}
