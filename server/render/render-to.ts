import { Page } from './page.js';
import { type RenderOptions, type StreamOptions, toSettings } from './settings.js';

/**
 * Renders a view to an HTML string, for server-side rendering (SSR).
 *
 * It waits until all the data that the view shows has loaded. The HTML has declarative shadow DOM for
 * each component, and the state that hydration needs. For a route's status, title or redirect, use
 * `createApp` instead.
 *
 * @param view - The view to render, usually a function that returns a template.
 * @param options - The page's URL, the time limit and other settings of this render.
 * @returns A promise of the HTML. It rejects with any error that no error boundary catches.
 * @see docs/server.md#rendering-to-a-string
 *
 * @example
 * const text = await renderToString(() => html`<x-counter count="3"></x-counter>`);
 */
export async function renderToString(view: unknown, options: RenderOptions = {}): Promise<string> {
  return new Page(view, toSettings(options, false)).text();
}

/**
 * Renders a view to a stream of HTML, so that the start of a page is sent while slow data still loads.
 *
 * Each part of the page is sent as soon as it is ready. An error that no error boundary catches goes
 * to `onError`, and the binding that failed stays empty. Cancelling the stream stops all loads.
 *
 * @param view - The view to render, usually a function that returns a template.
 * @param options - The options of `renderToString`, and the `order` of the stream.
 * @returns The HTML as a stream of UTF-8 bytes, which can be the body of a `Response`.
 * @throws A `TypeError` or a `RangeError` if `url`, `order` or `timeout` is not valid.
 * @see docs/server.md#streaming
 *
 * @example
 * new Response(renderToStream(App, { url: request.url, order: 'out-of-order' }));
 */
export function renderToStream(
  view: unknown,
  options: StreamOptions = {},
): ReadableStream<Uint8Array> {
  return new Page(view, toSettings(options, true)).stream();
}
