import type { Definition } from '../../core/component/definition.js';
import { report } from '../../core/reactive/report.js';
import type { Match } from '../../core/router/match.js';
import type { Route } from '../../core/router/route.js';

/**
 * The options of a render on the server.
 *
 * @see docs/server.md#setting-a-time-limit
 */
export interface RenderOptions {
  /**
   * The URL of the page, for routes and `currentUrl`. It is an absolute URL, or a path that starts
   * with `/`.
   *
   * @defaultValue `'/'`
   */
  url?: string | URL;
  /** The Content Security Policy nonce for each style and script that the renderer writes. */
  nonce?: string;
  /** Aborting this signal ends the render and stops its loads. */
  signal?: AbortSignal;
  /**
   * How long the render may wait for data in total, in milliseconds. After that time, each binding
   * that is still waiting fails. `Infinity` turns the limit off.
   *
   * @defaultValue `10_000`
   */
  timeout?: number;
  /**
   * Receives each error that does not end the render, such as an error that a boundary catches.
   *
   * @defaultValue A function that logs the error to the console.
   */
  onError?: (error: unknown) => void;
}

/**
 * The options of `renderToStream`.
 *
 * @see docs/server.md#streaming
 */
export interface StreamOptions extends RenderOptions {
  /**
   * What the stream does at a `suspense` that is still loading. With `'in-order'`, the stream pauses.
   * With `'out-of-order'`, the stream sends the fallback and continues, and a script later replaces
   * the fallback with the content.
   *
   * @defaultValue `'in-order'`
   */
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
    throw new TypeError(
      `url is an absolute URL or a path that starts with /, not '${String(url)}'.`,
    );
  }
  const isOutOfOrder = isStream && order === 'out-of-order';
  return { ...page, url: new URL(whole), nonce, signal, timeout, onError, isStream, isOutOfOrder };
}
