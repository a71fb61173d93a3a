import { nothing as litNothing } from 'lit-html';

// Not a re-export, which would bring lit-html into a bundle that uses only signals.

/** Renders no child, removes an attribute, and sets a property to `undefined`. */
export const nothing: typeof litNothing = litNothing;
