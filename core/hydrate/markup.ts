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
/**
 * What modifiers wrote, from the template and from `host()`, as JSON of what was there before. Under
 * `sent`, it also has what a binding gave, where a modifier or the visitor may have changed that since.
 */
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

/** A short hash of `text`, by FNV-1a. */
export function digestOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x1000193);
  }
  return (hash >>> 2).toString(36);
}

/**
 * The text of the comment that starts a template's nodes. It says which template they are from, so
 * any other difference in them is the work of other code.
 */
export function signatureOf(strings: readonly string[]): string {
  return `}${digestOf(strings.join('\0'))}`;
}

export function isSignature(node: Node | null): node is Comment {
  return node?.nodeType === 8 && /^}./.test((node as Comment).data);
}

/** The attribute in which a built-in element keeps a property, if it does. */
export function attributeOf(property: string): string {
  return property
    .replace(/^aria/, 'aria-')
    .replace(/^html|(?<=^class)Name$/, '')
    .toLowerCase();
}

/** The comments before and after a hole. */
export type Markers = [opening: Comment, closing: Comment];

export function isOpening(node: Node | null, bracket = '['): node is Comment {
  const data = node?.nodeType === 8 ? (node as Comment).data : '';
  // A page's own comment may begin alike, as `[if IE]` does.
  return data === bracket || (data[0] === bracket && /^.([!?]?\d*$|~)/.test(data));
}

export function isClosing(node: Node): boolean {
  return node.nodeType === 8 && /^[\]}]$/.test((node as Comment).data);
}

/** Whether a server rendered a template or a list among `nodes`. Otherwise, no element there is ours. */
export function holdsMarkup(nodes: Node[]): boolean {
  return nodes.some((node) => isSignature(node) || isOpening(node));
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

/** The pairs of markers that follow `start`, as a list's items do. Other code may have put nodes between them. */
export function markersAfter(start: Node): Markers[] {
  const pairs: Markers[] = [];
  for (let node = start.nextSibling; node !== null; node = node.nextSibling) {
    if (isOpening(node) || isSignature(node) || isClosing(node)) {
      const closing = isOpening(node) && closingOf(node);
      if (!closing) {
        break;
      }
      pairs.push([node as Comment, (node = closing)]);
    }
  }
  return pairs;
}

/** `first` and its siblings up to, and not with, `end`. */
export function nodesUpTo(first: Node | null, end: Node | null): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node = first; node !== end && node !== null; node = node.nextSibling) {
    nodes.push(node as ChildNode);
  }
  return nodes;
}

/** The first pair of markers among the children of `container`. */
export function findMarkers(container: Node, bracket: string): Markers | undefined {
  for (let node = container.firstChild; node !== null; node = node.nextSibling) {
    if (isOpening(node, bracket)) {
      // A shadow root holds one pair, which saves a walk through it.
      const last = container.nodeType === 11 ? (container.lastChild as Comment) : undefined;
      const closing = last?.data === ']' && last.nodeType === 8 ? last : closingOf(node, bracket);
      return closing && [node, bracket === '[' ? outermost(closing) : closing];
    }
  }
}

/** A parser that ends an element early leaves the closing markers from inside it ahead of the true one. */
function outermost(closing: Comment): Comment {
  let last = closing;
  for (let next; (next = closingOf(last));) {
    last = next;
  }
  return last;
}

/** Removes `first` and its siblings up to, and not with, `end`. */
export function removeUpTo(first: Node | null, end: Node | null): void {
  nodesUpTo(first, end).forEach((node) => callDom(node.parentNode!, 'removeChild', node));
}
