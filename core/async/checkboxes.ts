// A checkbox that is off sends nothing, just as a field that the form lacks. So a form for a model
// also names its checkboxes in the URL that it posts to.

/** The name of the URL's parameter that lists them. */
export const CHECKBOXES = 'sconce-checkboxes';

/** Matches the name or the URL of a call that reads a form by a model's columns. */
export const MODEL_WRITE = /\.(create|save)$/;
