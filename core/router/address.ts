import { computed } from '../reactive/computed.js';
import { hooks, isRenderingOnServer } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { checkRouter } from '../reactive/other-copies.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { renderTurn } from '../reactive/render-turn.js';
import { State } from '../reactive/signal.js';

/**
 * The options of `configureRouter`.
 *
 * @see docs/router.md#serving-the-app-under-a-base-path
 */
export interface RouterOptions {
  /**
   * The base path that the app is served under, such as `/shop`. Route patterns, `navigate` and
   * `currentUrl` leave the base path out.
   *
   * @defaultValue `''`
   */
  base?: string;
  /**
   * Whether the route's path comes after a `#` in the URL. Use hash mode for a host that serves
   * only one HTML file. It does not work with server-side rendering.
   *
   * @defaultValue `false`
   */
  hash?: boolean;
  /**
   * With `'hover'`, the code of a lazy route is fetched when the user points at a link to the
   * route, or focuses the link.
   *
   * @defaultValue `false`
   */
  preload?: 'hover' | false;
  /**
   * Whether each change of page runs inside a view transition, in browsers that support them.
   *
   * @defaultValue `false`
   */
  viewTransitions?: boolean;
}

export let base = '';
export let isHashMode = false;
export let navigationOptions: Pick<RouterOptions, 'preload' | 'viewTransitions'> = {};

/** What an outlet does on Back and Forward, while the old page is still up. */
export const traversal: { before?(event: PopStateEvent): void } = {};

/** The browser's address. Undefined until someone asks for it. */
let address: State<string> | undefined;
const settings = /* @__PURE__ */ new State({});

/**
 * Sets the router's base path, hash mode, preloading and view transitions.
 *
 * Call `configureRouter` before anything renders, both in the browser and on the server. A call
 * that sets only `preload` or `viewTransitions` keeps the base path and the hash mode as they are.
 *
 * @param options - The settings to apply.
 * @throws A `TypeError` if `base` is not a path, or if `preload` is neither `'hover'` nor `false`.
 * @see docs/router.md#serving-the-app-under-a-base-path
 *
 * @example
 * configureRouter({ base: '/shop' });
 */
export function configureRouter(options: RouterOptions): void {
  if (options.base !== undefined && !/^(\/(?!\/)[^?#]*)?$/.test(options.base)) {
    throw new TypeError(
      named(`The router's base is a path such as '/shop', not '${options.base}'.`),
    );
  }
  if (options.preload && options.preload !== 'hover') {
    throw new TypeError(
      named(`The router's preload is 'hover' or false, not '${options.preload as string}'.`),
    );
  }
  if (__CHECK_COPIES__) {
    checkRouter();
  }
  // A build sets the base in a call of its own, which the app's call must not undo.
  const setsAddress = 'base' in options || 'hash' in options;
  const setsNavigation = 'preload' in options || 'viewTransitions' in options;
  if (setsNavigation || !setsAddress) {
    navigationOptions = { ...(setsNavigation && navigationOptions), ...options };
  }
  if (setsAddress || !setsNavigation) {
    base = new URL(options.base || '/', 'http://localhost').pathname.replace(/\/$/, '');
    isHashMode = options.hash ?? false;
    settings.set({});
  }
}

export function isInApp({ pathname }: URL): boolean {
  return pathname === base || pathname.startsWith(`${base}/`);
}

/** An address as routes see it. */
export function toAppUrl(real: URL): URL {
  const path = isHashMode
    ? real.hash.startsWith('#/')
      ? real.hash.slice(1)
      : '/'
    : (real.pathname.slice(isInApp(real) ? base.length : 0) || '/') + real.search + real.hash;
  // Not resolved against the origin, or `//other.example` would be taken for a host.
  return new URL((real.host ? `${real.protocol}//${real.host}` : 'http://localhost') + path);
}

/**
 * Builds the URL for a link to a route.
 *
 * `href` puts the base path before the route's path, or a `#` in hash mode. A relative URL or a
 * full URL is returned unchanged.
 *
 * @param path - The route's path, such as `/users/2`.
 * @returns The value for the link's `href` attribute.
 * @see docs/router.md#serving-the-app-under-a-base-path
 *
 * @example
 * html`<a href=${href('/users/2')}>Grace</a>`;
 */
export function href(path: string): string {
  return /^\/(?!\/)/.test(path) ? (isHashMode ? '#' : base) + path : path;
}

/** Takes in the browser's address. */
export function noticeAddress(): void {
  // In hash mode, a plain `#fragment` names a place in the page, not another route.
  if (!isHashMode || /^(#\/|$)/.test(location.hash)) {
    address?.set(location.href);
  }
}

function browserAddress(): string {
  if (globalThis.location === undefined) {
    throw new Error(
      named('There is no current URL here. Read currentUrl during a render, or in a browser.'),
    );
  }
  if (address === undefined) {
    if (__CHECK_COPIES__) {
      checkRouter();
    }
    address = new State(location.href);
    addEventListener('popstate', (event) => {
      // One listener for both: between two, the new page would render.
      traversal.before?.(event);
      noticeAddress();
    });
  }
  return address.get();
}

/**
 * A read-only signal of the current URL, as a `URL` object.
 *
 * The URL is the one that routes are matched against: the base path is left out, and in hash mode
 * the path comes from after the `#`. During server-side rendering, it is the URL of the request. On
 * a server, reading the signal outside a render throws an error.
 *
 * @see docs/navigation.md#reading-the-current-url
 */
export const currentUrl: ReadonlySignal<URL> = /* @__PURE__ */ computed(
  () => {
    renderTurn.get();
    settings.get();
    return toAppUrl(hooks.server?.url() ?? new URL(browserAddress()));
  },
  // On a server, each render must have a URL object of its own.
  { equals: (one, other) => one.href === other.href && !isRenderingOnServer() },
);
