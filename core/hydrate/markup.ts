// What a server adds to its HTML for hydration. docs/how-it-works.md describes it.

import { callDom } from '../template/native-calls.js';

export { DEFER, SERVED } from '../component/served.js';

/** Words in the value of SERVED: what the element waits for, and what others wait for. */
export const WAITS_FOR_TEMPLATE = 'template';
export const WAITS_FOR_CONTEXT = 'context';
export const HOST_PROVIDES = 'provides';
/** Starts a word that names a prop which the element waits for, and which has its default until then. */
export const AWAITED = '.';
/** The same, for a prop that gets some other value from an attribute or the constructor. */
export const AWAITED_PRESET = '=';

export function hasWord(words: string | null, word: string): boolean {
  // A longer word may be the name of a prop.
  return Boolean(words) && ` ${words} `.includes(` ${word} `);
}

/** On an element to which its template gives a `provide`. */
export const PROVIDES = 'sconce-provides';
/** What modifiers wrote, from the template and from `host()`, as JSON of what was there before. */
export const WRITTEN = 'sconce-set';
export const WRITTEN_BY_HOST = 'sconce-host-set';
/** On the script that holds the value of a keyed resource. */
export const STATE = 'data-sconce-state';
/** Holds such values, one to a line, in a page where a script would be in another framework's way. */
export const STATE_IN_TAG = 'sconce-state';

/** The comments around each hole, list item and region. */
export const OPEN = '<!--[-->';
export const CLOSE = '<!--]-->';
/** The comments around what a light-DOM component rendered. */
export const OPEN_LIGHT = '<!--{-->';
export const CLOSE_LIGHT = '<!--}-->';

/** The comments before and after a hole. */
export type Markers = [opening: Comment, closing: Comment];

export function isOpening(node: Node | null, bracket = '['): node is Comment {
  const data = node?.nodeType === 8 ? (node as Comment).data : '';
  // A page's own comment may begin alike, as `[if IE]` does.
  return data === bracket || (data[0] === bracket && /^.[!?]?\d*$/.test(data));
}

/** Whether a region shows a fallback, and not what its code renders first. */
export function isFallback(opening: Comment): boolean {
  return /^\[[!?]/.test(opening.data);
}

/** The comment that closes `opening`, if it is still there. */
export function closingOf(opening: Comment, bracket = '['): Comment | undefined {
  const closing = bracket === '[' ? ']' : '}';
  let depth = 1;
  for (let node = opening.nextSibling; node !== null; node = node.nextSibling) {
    if (node.nodeType === 8) {
      const { data } = node as Comment;
      depth += data === closing ? -1 : isOpening(node, bracket) ? 1 : 0;
      if (depth === 0) {
        return node as Comment;
      }
    }
  }
}

/** The pairs of markers that follow each other from `first` on, as a list's items do. */
export function markersFrom(first: Node | null): Markers[] {
  const pairs: Markers[] = [];
  let node = first;
  for (let closing; isOpening(node) && (closing = closingOf(node)); node = closing.nextSibling) {
    pairs.push([node, closing]);
  }
  return pairs;
}

/** The first pair of markers among the children of `container`. */
export function findMarkers(container: Node, bracket: string): Markers | undefined {
  for (let node = container.firstChild; node !== null; node = node.nextSibling) {
    if (isOpening(node, bracket)) {
      // A shadow root holds one pair, which saves a walk through it.
      const last = container.nodeType === 11 ? (container.lastChild as Comment) : undefined;
      const closing = last?.data === ']' && last.nodeType === 8 ? last : closingOf(node, bracket);
      return closing && [node, closing];
    }
  }
}

/** Removes `first` and its siblings up to, and not with, `end`. */
export function removeUpTo(first: Node | null, end: Node | null): void {
  for (let node = first; node !== end && node !== null;) {
    const next: Node | null = node.nextSibling;
    callDom(node.parentNode!, 'removeChild', node);
    node = next;
  }
}
