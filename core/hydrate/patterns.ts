import { ELEMENT, PROPERTY } from '../template/lit/part-types.js';
import type { Plan } from '../template/plan.js';

/** A node of a template, with all that matching needs, so that its DOM is read only once. */
export interface Pattern {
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
  /** Its children say nothing of the template: a parser, a binding or the browser decides on them. */
  readonly isOpaque: boolean;
  /** Something other than this template may have given it children. */
  readonly mayHoldMore: boolean;
  /** It may be a control, a component, or marked by the server. */
  readonly isNotable: boolean;
  /** The attributes that its holes write. Undefined if a property, a modifier or its class may write any. */
  readonly bound: string[] | undefined;
}

const NOTABLE = /^(input|select|option|textarea|details|dialog)$/;
/** Only a page that runs scripts reads a `<noscript>` as text. A `<selectedcontent>` copies an option. */
const OPAQUE = /^(textarea|noscript|selectedcontent)$/;

export function patternsOf({ content, holes }: Plan): Pattern[] {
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
    const kinds = own.flatMap((index) => holes[index]!.kind ?? []);
    const names = kinds.map((kind) => kind.name ?? '');
    const name = (node as Element).localName ?? '';
    const children = childrenOf(node);
    const isRawText = /^(textarea|title)$/.test(name) && children.some((child) => child.isHole);
    const isFilled = names.some((each) => /^(inner(HTML|Text)|textContent)$/.test(each));
    const mayHoldMore =
      isFilled || name.includes('-') || kinds.some(({ type }) => type === ELEMENT);
    return {
      node,
      type: node.nodeType,
      text: node.nodeType === 3 ? (node as Text).data : name,
      holes: own,
      children,
      isHole: isHole(node),
      isRawText,
      isOpaque: isRawText || OPAQUE.test(name) || (isFilled && !children.some(hasHoles)),
      mayHoldMore,
      isNotable: mayHoldMore || NOTABLE.test(name),
      bound:
        mayHoldMore || kinds.some(({ type }) => type === PROPERTY)
          ? undefined
          : names.map((each) => each.toLowerCase()),
    };
  };
  return childrenOf(content);
}

export function hasHoles({ holes, children }: Pattern): boolean {
  return holes.length > 0 || children.some(hasHoles);
}
