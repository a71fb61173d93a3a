import { ELEMENT } from '../template/lit/part-types.js';
import type { Plan } from '../template/plan.js';
import { closingOf, isOpening } from './markup.js';

/** A node of a template, with all that matching needs, so that its DOM is read only once. */
interface Pattern {
  readonly node: Node;
  readonly type: number;
  /** An element's name, or a text's text. */
  readonly text: string;
  /** The positions of its holes in the plan's list. */
  readonly holes: number[];
  readonly children: Pattern[];
  readonly isHole: boolean;
  /** Its content is text with holes, in which there can be no markers. */
  readonly isRawText: boolean;
  /** Something other than this template may have given it children. */
  readonly mayHoldMore: boolean;
  /** It may be a control, a component, or marked by the server. */
  readonly isNotable: boolean;
}

/** Where a template's holes are in the server's DOM. */
export interface Match {
  /** By hole: its element, or its opening marker. */
  readonly nodes: Node[];
  /** By hole: its closing marker. */
  readonly closings: (Comment | undefined)[];
  readonly notable: Element[];
  /** To be called before the holes are made. They put markers into raw text. */
  readonly repairs: (() => void)[];
}

const patterns = /* @__PURE__ */ new WeakMap<Plan, Pattern[]>();

/** Compares the nodes between two markers with `plan`, and changes nothing. */
export function matchPlan(plan: Plan, start: Node, end: Node): Match | undefined {
  let list = patterns.get(plan);
  if (list === undefined) {
    patterns.set(plan, (list = describe(plan)));
  }
  const match: Match = { nodes: [], closings: [], notable: [], repairs: [] };
  return matchAll(list, start.nextSibling, match) === end ? match : undefined;
}

function describe({ content, holes }: Plan): Pattern[] {
  const byNode = new Map<Node | undefined, number[]>();
  holes.forEach((hole, index) =>
    byNode.set(hole?.node, [...(byNode.get(hole?.node) ?? []), index]),
  );
  const isHole = (node: Node | null): boolean => byNode.has(node!) && node!.nodeType !== 1;
  // A hole's first marker stands for its second too.
  const childrenOf = (parent: Node): Pattern[] =>
    [...parent.childNodes].filter((node) => !isHole(node.previousSibling)).map(visit);
  const visit = (node: Node): Pattern => {
    const own = byNode.get(node) ?? [];
    const kinds = own.map((index) => holes[index]!.kind);
    const name = (node as Element).localName ?? '';
    const children = childrenOf(node);
    const isCustom = name.includes('-');
    return {
      node,
      type: node.nodeType,
      text: node.nodeType === 3 ? (node as Text).data : name,
      holes: own,
      children,
      isHole: isHole(node),
      isRawText: /^(textarea|title)$/.test(name) && children.some((child) => child.isHole),
      mayHoldMore:
        isCustom || kinds.some((kind) => /^(inner(HTML|Text)|textContent)$/.test(kind?.name ?? '')),
      isNotable:
        isCustom ||
        /^(input|select|option|textarea|iframe|video|audio|object|embed)$/.test(name) ||
        kinds.some((kind) => kind?.type === ELEMENT),
    };
  };
  return childrenOf(content);
}

/** Returns the node after those that it matched, or `undefined` if they differ. */
function matchAll(list: Pattern[], first: Node | null, match: Match): Node | null | undefined {
  let node = first;
  for (let index = 0; index < list.length; index++) {
    const pattern = list[index];
    if (node === null) {
      return undefined;
    }
    for (let at = 0; at < pattern.holes.length; at++) {
      match.nodes[pattern.holes[at]] = node;
    }
    if (pattern.isHole) {
      const closing = isOpening(node) ? closingOf(node) : undefined;
      if (closing === undefined) {
        return undefined;
      }
      node = match.closings[pattern.holes[0]] = closing;
    } else if (
      pattern.type === 1
        ? !matchElement(pattern, node as Element, match)
        : node.nodeType !== pattern.type ||
          (pattern.type === 3 && (node as Text).data !== pattern.text)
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
      const originals = [...pattern.node.childNodes] as Node[];
      const copies = originals.map((node) => node.cloneNode());
      element.replaceChildren(...copies);
      for (const { node, holes } of pattern.children) {
        holes.forEach((hole) => (match.nodes[hole] = copies[originals.indexOf(node)]));
      }
    });
  }
  if (pattern.isRawText || pattern.text === 'textarea') {
    return true;
  }
  const rest = matchAll(pattern.children, element.firstChild, match);
  return rest === null || (rest !== undefined && pattern.mayHoldMore);
}
