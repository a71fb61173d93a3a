/**
 * The name under which a page tells its build: a `<meta>` in the page, a header of a call, and a
 * parameter of a form's action. A socket gives the same text as its protocol.
 */
export const BUILD_STAMP = 'sconce-build';

/** How often older processes pass a request on before one takes it, as it must after a rollback. A browser follows 20 redirects. */
export const MOST_PASSES = 15;

/** The parameter of a call's URL that counts those passes. */
export const PASSES = 'sconce-passes';

/** The close code with which an older process passes a socket on. */
export const OLDER_BUILD = 4000;
