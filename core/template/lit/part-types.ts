// lit-html's `PartType`, as constants that a bundler inlines.

export const ATTRIBUTE = 1;
export const CHILD = 2;
export const PROPERTY = 3;
export const BOOLEAN_ATTRIBUTE = 4;
export const EVENT = 5;
export const ELEMENT = 6;
/** A hole inside a comment, which gets no part. */
export const COMMENT = 7;
