import { wrapForBrowser } from './browser-wrapper.js';
import { wrapForServer } from './server-wrapper.js';
import type { WrappedElement } from './wrapper-types.js';

/**
 * Makes a typed React component for a Sconce element.
 *
 * The component sets the element's props as properties, and its `ref` gets the element. An event
 * such as `rating-change` becomes the prop `onRatingChange`. On a server, the component also
 * renders the element's shadow DOM. Call `wrap` once for each element, at the top of a module.
 *
 * @param tag - The element's tag name. `wrap` defines the tag if nothing has defined it yet.
 * @param type - The element's class, which gives the component its types. You may leave it out if
 * the tag is already defined.
 * @returns The React component.
 * @throws If the tag is not defined and `type` is missing, if the class is not a Sconce component,
 * if React is older than 18, or if it is called in a React Server Component.
 *
 * @example
 * const Rating = wrap('x-rating', XRating);
 * <Rating maxStars={7} onRatingChange={(event) => save(event.detail)} />;
 *
 * @see docs/frameworks/react.md#wrapping-your-own-element
 */
export function wrap<Element extends HTMLElement = HTMLElement>(
  tag: string,
  type?: new () => Element,
): WrappedElement<Element> {
  return (globalThis.document === undefined ? wrapForServer : wrapForBrowser)(tag, type);
}
