import { Page } from './page.js';
import { type RenderOptions, type StreamOptions, toSettings } from './settings.js';

/**
 * The markup of a view, once all its data is there, with declarative shadow DOM and the state that
 * hydration needs. It rejects with an error that no boundary catches.
 *
 * @example
 * const text = await renderToString(() => html`<x-counter count="3"></x-counter>`);
 */
export async function renderToString(view: unknown, options: RenderOptions = {}): Promise<string> {
  return new Page(view, toSettings(options, false)).text();
}

/**
 * The same markup as UTF-8, sent as it becomes ready. An error that no boundary catches goes to
 * `onError`, and leaves its hole empty. Cancelling the stream stops the loads.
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
