import type { Definition } from '../../core/component/definition.js';
import { report } from '../../core/reactive/report.js';
import type { Match } from '../../core/router/match.js';
import type { Route } from '../../core/router/route.js';

export interface RenderOptions {
  /** The address of the page, for routes and `currentUrl`. By default, `/`. */
  url?: string | URL;
  /** Goes on each style and script that the renderer writes, for a Content-Security-Policy. */
  nonce?: string;
  /** Ends the render and stops its loads. */
  signal?: AbortSignal;
  /** How long it may wait for data in all, in ms. By default, 10,000. */
  timeout?: number;
  /** Gets each error that does not end the render. By default, it goes to the console. */
  onError?: (error: unknown) => void;
}

export interface StreamOptions extends RenderOptions {
  /** With `'out-of-order'`, a `suspense` sends its fallback first, and a script swaps it later. */
  order?: 'in-order' | 'out-of-order';
}

/** What only an app can say. */
export interface PageOptions {
  /** Whose access the page's queries have. */
  visit?: object;
  /** The address of a style sheet that is to be linked, not repeated. */
  linkStyle?(text: string, definition: Definition): string | undefined;
  /** The page's own styles, as markup, for components with `pageStyles`. */
  pageStyles?: string;
  /** The stamp of the app's build, for the actions of forms that post to mutations. */
  build?: string;
  /** The page's Content-Security-Policy. */
  policy?: string;
  /** Hears of each lazy route or element whose code the page will need at once. */
  onLoader?(loader: object): void;
  /** Hears of each outlet's routes, and of the path that leads to it. */
  onOutlet?(routes: readonly Route[], outer: Match | undefined): void;
}

export interface Settings extends PageOptions {
  readonly url: URL;
  readonly nonce: string | undefined;
  readonly signal: AbortSignal | undefined;
  readonly timeout: number;
  readonly onError: (error: unknown) => void;
  readonly isStream: boolean;
  readonly isOutOfOrder: boolean;
}

export function toSettings(
  options: StreamOptions,
  isStream: boolean,
  page?: PageOptions,
): Settings {
  const {
    url = '/',
    nonce,
    signal,
    timeout = 10_000,
    onError = report,
    order = 'in-order',
  } = options;
  if (order !== 'in-order' && order !== 'out-of-order') {
    throw new TypeError(`order is 'in-order' or 'out-of-order', not '${String(order)}'.`);
  }
  if (!(timeout > 0 && (timeout < 2 ** 31 || timeout === Infinity))) {
    throw new RangeError(`timeout is a positive number of milliseconds, not ${timeout}.`);
  }
  // A request's path may begin with two slashes, and is still no host.
  const whole = typeof url === 'string' && url.startsWith('/') ? `http://localhost${url}` : url;
  if (!URL.canParse(whole)) {
    throw new TypeError(`url is a whole address or a path from /, not '${String(url)}'.`);
  }
  const isOutOfOrder = isStream && order === 'out-of-order';
  return { ...page, url: new URL(whole), nonce, signal, timeout, onError, isStream, isOutOfOrder };
}
