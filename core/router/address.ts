import { computed } from '../reactive/computed.js';
import { hooks, isRenderingOnServer } from '../reactive/hooks.js';
import { named } from '../reactive/naming.js';
import { checkRouter } from '../reactive/other-copies.js';
import type { ReadonlySignal } from '../reactive/readonly-signal.js';
import { renderTurn } from '../reactive/render-turn.js';
import { State } from '../reactive/signal.js';

export interface RouterOptions {
  /** The folder that the app is served under, such as `/shop`. Routes leave it out. */
  base?: string;
  /** Keeps the route after a `#`, for a host that has one page for all addresses. */
  hash?: boolean;
  /** With `'hover'`, the code of a lazy route is fetched when a link to it is pointed at or focused. */
  preload?: 'hover' | false;
  /** Changes pages inside a view transition, in browsers that have them. */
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
 * Says where routes stand in the address, and how navigations work. Call it before anything renders,
 * on both sides. A call that names only `preload` or `viewTransitions` keeps the base and the mode.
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
 * What a link to a route's path needs as its `href`: the path with the base, or after a `#`.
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
      named('There is no address here: read currentUrl in a render, or in a browser.'),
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

/** The address of the page, as routes see it: without the base, or from after the `#`. */
export const currentUrl: ReadonlySignal<URL> = /* @__PURE__ */ computed(
  () => {
    renderTurn.get();
    settings.get();
    return toAppUrl(hooks.server?.url() ?? new URL(browserAddress()));
  },
  // On a server, each render must have a URL object of its own.
  { equals: (one, other) => one.href === other.href && !isRenderingOnServer() },
);
