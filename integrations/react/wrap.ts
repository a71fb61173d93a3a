import { wrapForBrowser } from './browser-wrapper.js';
import { wrapForServer } from './server-wrapper.js';
import type { WrappedElement } from './wrapper-types.js';

/**
 * Makes a React component for an element. Its props are set as properties, an event such as
 * `rating-change` is `onRatingChange`, and a ref gets the element. On a server it renders the shadow
 * DOM too. Without `type`, the tag must be defined already.
 *
 * @example
 * const Rating = wrap('x-rating', XRating);
 * <Rating maxStars={7} onRatingChange={(event) => save(event.detail)} />;
 */
export function wrap<Element extends HTMLElement = HTMLElement>(
  tag: string,
  type?: new () => Element,
): WrappedElement<Element> {
  return (globalThis.document === undefined ? wrapForServer : wrapForBrowser)(tag, type);
}
