// Finds a template's nodes among those that extensions, translators and other scripts have added,
// wrapped or rewritten. Text and fixed comments hold no binding, so only elements and holes are looked for.

import { callNative } from '../template/native-calls.js';
import { closingOf, isClosing, isOpening, isSignature } from './markup.js';
import type { Pattern } from './patterns.js';

/** A choice of nodes for some patterns, as a list from the last one back. */
export interface Fit {
  /** How many differences there are. Below 1, none is certain. */
  readonly cost: number;
  readonly pattern?: Pattern;
  readonly node?: Node;
  readonly inside?: Fit;
  readonly before?: Fit;
}

const EXACT: Fit = { cost: 0 };
/** A script may remove itself, and a parser turns a template into a shadow root. */
const FLEETING = /^(script|template)$/;
/** The cost of an attribute that a property or a modifier may have written. It only decides between equals. */
const DOUBT = 1e-6;
/** What a server adds to a tag by itself. */
const ADDED = /^(sconce-|nonce$|selected$)/;

export function stepsOf(fit: Fit): Required<Fit>[] {
  const steps: Required<Fit>[] = [];
  for (let step = fit; step.before !== undefined; step = step.before) {
    steps.push(step as Required<Fit>);
  }
  return steps.reverse();
}

/** The choice among `nodes` that differs least from `patterns`, if all of them can be found in order. */
export function fitNodes(
  patterns: Pattern[],
  nodes: ChildNode[],
  mayHoldMore = false,
): Fit | undefined {
  const wanted = patterns.filter(
    ({ type, text, holes }) => holes.length > 0 || (type === 1 && !FLEETING.test(text)),
  );
  const search = new Search(wanted);
  if (!search.look(nodes, 0)) {
    return undefined;
  }
  const { found } = search;
  const spare = found.length - wanted.length;
  // By how many nodes have been passed over: the best fit of the patterns so far.
  const best: (Fit | undefined)[] = Array.from({ length: spare + 1 }, () => EXACT);
  wanted.forEach((pattern, index) =>
    best.forEach((before, passed) => {
      const [node, depth] = found[index + passed];
      const inside = before && fitNode(pattern, node);
      const cost = inside ? before.cost + inside.cost + depth : Infinity;
      const earlier = best[passed - 1];
      best[passed] =
        cost < (earlier?.cost ?? Infinity) ? { cost, pattern, node, inside, before } : earlier;
    }),
  );
  const fit = best[spare];
  const text = patterns.map((each) => (each.type === 3 && !each.isHole ? each.text : '')).join('');
  const extra = mayHoldMore
    ? Number(!search.text.startsWith(text))
    : spare + search.strangers + Number(search.text !== text);
  return fit && { ...fit, cost: fit.cost + extra };
}

/** Collects the siblings that could stand for some patterns. */
class Search {
  /** Elements and opening markers, each with the number of wrappers around it. */
  readonly found: [node: Node, depth: number][] = [];
  strangers = 0;
  text = '';
  #names: Set<string>;

  constructor(patterns: Pattern[]) {
    this.#names = new Set(patterns.map(({ text }) => text));
  }

  /** False if a marker has lost its partner, as when a parser has closed an element early. */
  look(nodes: ChildNode[], depth: number): boolean {
    let closing: Node | undefined;
    for (const node of nodes) {
      const name = (node as Element).localName;
      if (closing !== undefined) {
        closing = node === closing ? undefined : closing;
      } else if (isOpening(node, '{')) {
        closing = closingOf(node, '{');
      } else if (isOpening(node)) {
        this.found.push([node, depth]);
        if ((closing = closingOf(node)) === undefined) {
          return false;
        }
      } else if (node.nodeType === 3) {
        this.text += node.nodeValue;
      } else if (node.nodeType !== 1) {
        if (isClosing(node) || isSignature(node)) {
          return false;
        }
      } else if (this.#names.has(name)) {
        this.found.push([node, depth]);
      } else if (!FLEETING.test(name)) {
        this.strangers++;
        if (!this.look([...node.childNodes], depth + 1)) {
          return false;
        }
      }
    }
    return true;
  }
}

/** The fit of a node's children, with the cost of its attributes. */
function fitNode(pattern: Pattern, node: Node): Fit | undefined {
  if (pattern.isHole) {
    return node.nodeType === 8 ? EXACT : undefined;
  }
  if ((node as Element).localName === pattern.text) {
    const fit = pattern.isOpaque
      ? EXACT
      : fitNodes(pattern.children, [...node.childNodes], pattern.mayHoldMore);
    return fit && { ...fit, cost: fit.cost + countChangedAttributes(pattern, node) };
  }
}

function countChangedAttributes({ node: planned, bound }: Pattern, node: Node): number {
  const [fixed, found] = [planned, node].map((each) => callNative(each, 'getAttributeNames'));
  const isFree = (name: string): boolean =>
    ADDED.test(name) || !!bound?.includes(name.toLowerCase());
  const changed = fixed.filter(
    (name) =>
      !isFree(name) &&
      (bound || !/^(class|style)$/.test(name)) &&
      callNative(planned, 'getAttribute', name) !== callNative(node, 'getAttribute', name),
  );
  const added = found.filter((name) => !isFree(name) && !fixed.includes(name));
  const isMarked = found.some((name) => name.startsWith('sconce-'));
  return changed.length + added.length * (bound ? 1 : isMarked ? 0 : DOUBT);
}
