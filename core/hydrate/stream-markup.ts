// What a stream adds to its HTML, so that the page can hydrate before it ends.

/**
 * A checkpoint is a comment that says that all before it has been sent, with its keyed values.
 * This is the text of one that follows a whole view.
 */
export const CHECKPOINT = '~';
/** Starts the text of one that also opens a hole. Keyed values follow, one to a line. */
export const OPEN_CHECKPOINT = '[~';
/** The value of the attribute STATE on a script, if such holes came before it. */
export const STATE_IN_COMMENTS = 'comments';

/** The document gets this event before a section is swapped in. To cancel it is to take the swap over. */
export const SWAP_EVENT = 'sconce-swap';
export type SwapDetail = [opening: Comment | undefined, content: DocumentFragment, mark: string];

/** The global that holds the longest time for which a stream of the page may wait for data, in ms. */
export const TIME_LIMIT = '$sconceTimeLimit';

/** The global that holds the clicks made before `sconce/hydrate` ran. */
export const CLICKS = '$sconceClicks';
/** `box` is that of the first node in `path`, when it was clicked. */
export type RecordedClick = [event: MouseEvent, path: Node[], box: DOMRect | undefined];
