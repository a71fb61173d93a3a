import { CHILD, ELEMENT } from '../template/lit/part-types.js';
import type { Template } from './lit-parts.js';
import { closingOf, isOpening } from './markup.js';

/** A node of a template, with all that matching needs, so that its DOM is read only once. */
interface Pattern {
  readonly node: Node;
  readonly type: number;
  /** An element's name, or a text's text. */
  readonly text: string;
  /** The positions of its parts in the template's list. */
  readonly parts: number[];
  readonly children: Pattern[];
  readonly isHole: boolean;
  /** Its content is text with holes, in which there can be no markers. */
  readonly isRawText: boolean;
  /** Something other than this template may have given it children. */
  readonly mayHoldMore: boolean;
  /** It may be a control, a component, or marked by the server. */
  readonly isNotable: boolean;
}

/** Where a template's parts are in the server's DOM. */
export interface Match {
  /** By part: its element, or its opening marker. */
  readonly nodes: Node[];
  /** By part: a hole's closing marker. */
  readonly closings: (Node | undefined)[];
  readonly notable: Element[];
  /** To be called before the parts are made. They put markers into raw text. */
  readonly repairs: (() => void)[];
}

const patterns = /* @__PURE__ */ new WeakMap<Template, Pattern[]>();

/** Compares the nodes between two markers with `template`, and changes nothing. */
export function matchTemplate(template: Template, start: Node, end: Node): Match | undefined {
  let list = patterns.get(template);
  if (list === undefined) {
    patterns.set(template, (list = describe(template)));
  }
  const match: Match = { nodes: [], closings: [], notable: [], repairs: [] };
  return matchAll(list, start.nextSibling, match) === end ? match : undefined;
}

function describe({ el, parts }: Template): Pattern[] {
  let index = 0;
  let nextPart = 0;
  const visit = (node: Node): Pattern => {
    const own: number[] = [];
    if (node.nodeType !== 3) {
      while (parts[nextPart]?.index === index) {
        own.push(nextPart++);
      }
      index++;
    }
    const name = (node as Element).localName ?? '';
    const children = [...node.childNodes].map(visit);
    const isCustom = name.includes('-');
    return {
      node,
      type: node.nodeType,
      text: node.nodeType === 3 ? (node as Text).data : name,
      parts: own,
      children,
      isHole: parts[own[0]]?.type === CHILD,
      isRawText: /^(textarea|title)$/.test(name) && children.some((child) => child.isHole),
      mayHoldMore:
        isCustom || own.some((at) => /^(inner(HTML|Text)|textContent)$/.test(parts[at].name!)),
      isNotable:
        isCustom ||
        /^(input|select|option|textarea|iframe|video|audio|object|embed)$/.test(name) ||
        own.some((at) => parts[at].type === ELEMENT),
    };
  };
  // lit-html ends a template whose last string is empty with a comment, which the server leaves out.
  return [...el.content.childNodes]
    .map(visit)
    .filter(({ node }) => (node as Comment).data !== '?' || node.nodeType !== 8);
}

/** Returns the node after those that it matched, or `undefined` if they differ. */
function matchAll(list: Pattern[], first: Node | null, match: Match): Node | null | undefined {
  let node = first;
  for (const pattern of list) {
    if (node?.nodeType !== pattern.type) {
      return undefined;
    }
    for (const part of pattern.parts) {
      match.nodes[part] = node;
    }
    if (pattern.isHole) {
      const closing = isOpening(node) ? closingOf(node) : undefined;
      if (closing === undefined) {
        return undefined;
      }
      node = match.closings[pattern.parts[0]] = closing;
    } else if (
      pattern.type === 1
        ? !matchElement(pattern, node as Element, match)
        : pattern.type === 3 && (node as Text).data !== pattern.text
    ) {
      return undefined;
    }
    node = node.nextSibling;
  }
  return node;
}

function matchElement(pattern: Pattern, element: Element, match: Match): boolean {
  if (element.localName !== pattern.text) {
    return false;
  }
  if (pattern.isNotable) {
    match.notable.push(element);
  }
  if (pattern.isRawText) {
    match.repairs.push(() => {
      const copies = pattern.children.map(({ node }) => node.cloneNode());
      element.replaceChildren(...copies);
      pattern.children.forEach(({ parts }, at) =>
        parts.forEach((part) => (match.nodes[part] = copies[at])),
      );
    });
  }
  if (pattern.isRawText || pattern.text === 'textarea') {
    return true;
  }
  const rest = matchAll(pattern.children, element.firstChild, match);
  return rest === null || (rest !== undefined && pattern.mayHoldMore);
}
