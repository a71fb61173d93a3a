import type { Plan } from '../template/plan.js';
import { type Fit, fitNodes, stepsOf } from './fit-nodes.js';
import { closingOf, isOpening, isSignature, nodesUpTo, signatureOf } from './markup.js';
import { mayMissEvents } from './missed-events.js';
import { hasHoles, type Pattern, patternsOf } from './patterns.js';

/** Where a template's holes are in the server's DOM. */
export interface Match {
  /** By hole: its element, or its opening marker. */
  readonly nodes: Node[];
  /** By hole: its closing marker. */
  readonly closings: (Comment | undefined)[];
  readonly notable: Element[];
  /** Those that hold raw text, or whose listeners may have missed an event. */
  readonly special: [Pattern, Element][];
  /** The template's one element, if other code may have put nodes before or around it. */
  top?: Element;
}

const described = /* @__PURE__ */ new WeakMap<Plan, [Pattern[], signature: string]>();

/** Finds the nodes of `plan`, which was made from `strings`, between two markers. It changes nothing. */
export function matchPlan(
  plan: Plan,
  strings: readonly string[],
  start: Node,
  end: Node,
): Match | undefined {
  if (!described.has(plan)) {
    described.set(plan, [patternsOf(plan), signatureOf(strings)]);
  }
  const [patterns, signature] = described.get(plan)!;
  const first = start.nextSibling!;
  let match = emptyMatch();
  if (
    isSignature(first) &&
    first.data === signature &&
    matchAll(patterns, first.nextSibling, match) === end
  ) {
    return match;
  }
  const nodes = nodesUpTo(first, end);
  const comment = nodes.find((node) => isSignature(node) || isOpening(node)) ?? null;
  const sent = isSignature(comment) ? comment : undefined;
  const fit = fitNodes(
    patterns,
    nodes.filter((node) => node !== sent),
  );
  // What differs in the nodes of another template is the server's, and would stay for good.
  if (fit !== undefined && (sent?.data === signature || fit.cost < 1)) {
    match = emptyMatch();
    match.top = stepsOf(fit).find(({ pattern }) => pattern.type === 1)?.node as Element;
    return noteFit(fit, match) ? match : undefined;
  }
}

function emptyMatch(): Match {
  return { nodes: [], closings: [], notable: [], special: [], top: undefined };
}

/** The quick way, for nodes that nobody has touched. Returns the node after them, or `undefined` if they differ. */
function matchAll(list: Pattern[], first: Node | null, match: Match): Node | null | undefined {
  let node = first;
  for (let index = 0; index < list.length; index++) {
    const pattern = list[index];
    if (node === null) {
      return undefined;
    }
    if (pattern.isHole) {
      const closing = isOpening(node) ? closingOf(node) : undefined;
      if (closing === undefined) {
        return undefined;
      }
      match.nodes[pattern.holes[0]] = node;
      node = match.closings[pattern.holes[0]] = closing;
    } else if (pattern.type === 1) {
      if ((node as Element).localName !== pattern.text) {
        return undefined;
      }
      noteElement(pattern, node as Element, match);
      if (!pattern.isOpaque) {
        const rest = matchAll(pattern.children, node.firstChild, match);
        if (rest !== null && !(pattern.children.length === 0 || isOpening(rest ?? null, '{'))) {
          return undefined;
        }
      }
    } else if (
      node.nodeType !== pattern.type ||
      (pattern.type === 3 && (node as Text).data !== pattern.text)
    ) {
      return undefined;
    }
    node = node.nextSibling;
  }
  return node;
}

function noteElement(pattern: Pattern, element: Element, match: Match): void {
  const { holes } = pattern;
  for (let at = 0; at < holes.length; at++) {
    match.nodes[holes[at]] = element;
  }
  if (pattern.isNotable) {
    match.notable.push(element);
  }
  if (pattern.isRawText || mayMissEvents(pattern)) {
    match.special.push([pattern, element]);
  }
}

/** False if the nodes will not do after all. */
function noteFit(fit: Fit, match: Match): boolean {
  return stepsOf(fit).every(({ pattern, node, inside, before }) => {
    if (pattern.isHole) {
      match.nodes[pattern.holes[0]] = node;
      match.closings[pattern.holes[0]] = closingOf(node as Comment);
      return true;
    }
    noteElement(pattern, node as Element, match);
    // A parser puts what does not belong in a table before it. That is ours, and would show twice.
    const mayHaveSpilt = pattern.text === 'table' && hasHoles(pattern);
    return (
      (!mayHaveSpilt || followsAsPlanned(node, pattern, before.node)) && noteFit(inside, match)
    );
  });
}

/** `last` is the node that was found for the element or the hole before `pattern`. */
function followsAsPlanned(node: Node, pattern: Pattern, last: Node | undefined): boolean {
  const found = node.previousSibling;
  const planned = pattern.node.previousSibling;
  return planned?.nodeType === 1
    ? found === last
    : planned?.nodeType === 3
      ? planned.isEqualNode(found)
      : found === null || found.nodeType === 8;
}
