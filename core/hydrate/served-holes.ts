import { type ChildPart, nothing, type TemplateResult } from 'lit-html';
import { Fence } from '../async/fence.js';
import { hooks } from '../reactive/hooks.js';
import { afterCommit } from '../template/after-commit.js';
import type { Binding } from '../template/binding.js';
import {
  type Adopter,
  ContentHole,
  type Holes,
  isOnlyText,
  NODES,
} from '../template/holes/content-hole.js';
import type { Hole, Holder } from '../template/holes/hole.js';
import type { RowHole } from '../template/list/row-hole.js';
import { standsAlone } from '../template/list/stands-alone.js';
import { CHILD } from '../template/lit/part-types.js';
import type { Plan } from '../template/plan.js';
import { adoptElements } from './adopt-elements.js';
import { beforeRows, discardNodes, hasRest, replaceNodes } from './discard-nodes.js';
import { noteHydrated } from './early-clicks.js';
import {
  closingOf,
  holdsMarkup,
  isFallback,
  isOpening,
  isSignature,
  type Markers,
  markersAfter,
  nodesUpTo,
} from './markup.js';
import { matchPlan } from './match-plan.js';
import { replayMissedEvents } from './missed-events.js';
import { RawText } from './raw-text.js';
import { ServedPart } from './served-part.js';
import { endTagAdoption, isLoading, servedTagHole } from './served-tag-holes.js';

/** By a list that is being adopted: the server's rows that are still to be given out, last first. */
const remaining = /* @__PURE__ */ new WeakMap<object, Markers[]>();

const adopter: Adopter = { text, template, list, part, discard };

/**
 * A hole that holds nodes from a server. The first value that reaches it takes them over, however
 * late that comes, so bindings need to know nothing of hydration.
 */
export function servedHole(holder: Holder, [start, end]: Markers, Type = ContentHole): ContentHole {
  const hole = new Type(holder, start, end);
  hole.served = adopter;
  return hole;
}

export function nextHole(list: object, holder: object, Type: object): ContentHole | undefined {
  const markers = remaining.get(list)?.pop();
  const hole = markers && servedHole(holder as Holder, markers, Type as typeof ContentHole);
  if (hole && hole.start.nextSibling === hole.end) {
    afterCommit(holder as Binding, () => endAdoption(hole));
  }
  return hole;
}

export function handOver(part: object, hole: object): boolean {
  if (!(part instanceof ServedPart && part.isFresh)) {
    return false;
  }
  part.isFresh = false;
  (hole as ContentHole).served = adopter;
  afterCommit(part.options as Binding, () => endAdoption(hole as ContentHole));
  return true;
}

function discard(hole: ContentHole): void {
  hole.served = undefined;
  discardNodes(hole.holder.options, hole.start, hole.start.nextSibling, hole.end!);
}

function text(hole: ContentHole, value: unknown): boolean {
  const first = hole.start.nextSibling;
  const end = hole.end!;
  const wanted = value === nothing ? '' : String(value);
  hole.served = undefined;
  if (first === end ? wanted === '' : isOnlyText(first, end) && first!.nodeValue === wanted) {
    return true;
  }
  const nodes = nodesUpTo(first, end);
  if (holdsMarkup(nodes)) {
    discard(hole);
    return false;
  }
  const textOf = (...types: number[]): string =>
    nodes.map((node) => (types.includes(node.nodeType) ? node.textContent : '')).join('');
  // Other code may have split the text, highlighted a part of it, or put something beside it.
  if (textOf(1, 3) === wanted || (textOf(3) === wanted && wanted !== '')) {
    return true;
  }
  if (nodes.some((node) => node.nodeType === 1)) {
    // A translation, of a text that may have changed. The translator will see the new one.
    replaceNodes(first, end);
  } else {
    discard(hole);
  }
  return false;
}

function template(
  hole: ContentHole,
  plan: Plan,
  binding: Binding,
  { strings, values }: TemplateResult,
): Holes | undefined {
  const match = matchPlan(plan, strings, hole.start, hole.end!);
  if (match === undefined) {
    discard(hole);
    return undefined;
  }
  hole.served = undefined;
  hole.value = NODES;
  const top = plan.element && (match.top ?? (hole.start as Comment).nextElementSibling!);
  if (!(top && 'become' in hole && dropMarkers(hole as RowHole, top))) {
    hole.top = top;
    hooks.noteNodes?.(binding, () => ownNodes(hole));
  }
  noteHydrated(match.nodes);
  let holes!: Holes;
  adoptElements(match.notable, () => {
    holes = plan.holes.map((planned, index) => {
      const node = match.nodes[index];
      const closing = match.closings[index];
      return closing
        ? servedHole(binding, [node as Comment, closing])
        : planned?.kind && servedTagHole(planned, binding, node as Element);
    });
    const rawTexts: RawText[] = [];
    for (const [pattern, element] of match.special) {
      if (pattern.isRawText) {
        rawTexts.push(new RawText(pattern, element, binding, holes));
      } else {
        replayMissedEvents(pattern, element);
      }
    }
    binding.fill(holes, values);
    rawTexts.forEach((rawText) => rawText.finish());
    holes.forEach(endAdoption);
  });
  return holes;
}

/** Call it after a hole's first value. If that was `noChange` on both sides, the next is an update. */
function endAdoption(hole: Hole | undefined): void {
  if (hole?.type !== CHILD) {
    endTagAdoption(hole);
  } else if (hole.served && hole.start.nextSibling === hole.end && !isLoading(hole)) {
    hole.served = undefined;
  }
}

/** The top nodes of the template in `hole`, without what its own holes show. */
function ownNodes({ start, end }: ContentHole): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node = start.nextSibling!; node !== end;) {
    if (!isSignature(node)) {
      nodes.push(node);
    }
    node = (isOpening(node) && closingOf(node)) || (node as ChildNode).nextSibling!;
  }
  return nodes;
}

/** Makes a row that is one element the same as if the browser had built it. False if it holds more by now. */
function dropMarkers(row: RowHole, element: Element): boolean {
  const nodes = row.nodes.slice(1, -1);
  const signature = isSignature(nodes[0]) ? nodes.shift() : undefined;
  if (
    !nodes.every((node) => node === element || (node.nodeType === 3 && !node.nodeValue!.trim()))
  ) {
    return false;
  }
  signature?.remove();
  const isPadded = nodes.length > 1 && !standsAlone(element.localName);
  if (!isPadded) {
    nodes.forEach((node) => node !== element && node.remove());
  }
  row.become(element, isPadded ? nodes : undefined);
  return true;
}

function list(hole: ContentHole, binding: Binding): void {
  const { start, holder } = hole;
  const end = hole.end!;
  hole.served = undefined;
  hole.value = NODES;
  const rows = markersAfter(start);
  if (hasRest(rows, start, end)) {
    discardNodes(holder.options, start, (rows.at(-1)?.[1] ?? start).nextSibling, end);
  }
  if (rows.length === 1 && isFallback(rows[0][0])) {
    // The server failed or was cut off here, so the browser has its own try.
    replaceNodes(rows.pop()![0], end);
  }
  if (!(binding instanceof Fence)) {
    beforeRows(rows);
  }
  remaining.set(hole, rows.reverse());
  afterCommit(binding, () => {
    remaining.delete(hole);
    if (rows.length > 0) {
      discardNodes(holder.options, start, rows.at(-1)![0], rows[0][1].nextSibling);
    }
  });
}

function part(hole: ContentHole, parent: object): ChildPart {
  hole.served = undefined;
  return ServedPart.between(hole.start, hole.end!, parent, parent);
}
