import { nothing as litNothing } from 'lit-html';

// Not a re-export, which would bring lit-html into a bundle that uses only signals.

/**
 * A value that makes a binding render nothing.
 *
 * Between tags, it shows no content. In an attribute binding, it removes the attribute. In a
 * property binding, it sets the property to `undefined`. It is the same value as lit-html's
 * `nothing`.
 *
 * @see docs/templates.md#rendering-nothing
 */
export const nothing: typeof litNothing = litNothing;
