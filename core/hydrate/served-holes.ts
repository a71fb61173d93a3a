import { type ChildPart, nothing } from 'lit-html';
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
import type { TagHole } from '../template/holes/tag-hole.js';
import type { RowHole } from '../template/list/row-hole.js';
import { standsAlone } from '../template/list/stands-alone.js';
import { ATTRIBUTE, BOOLEAN_ATTRIBUTE } from '../template/lit/part-types.js';
import { callDom } from '../template/native-calls.js';
import { createHole, type Plan } from '../template/plan.js';
import { adoptElements } from './adopt-elements.js';
import { discardNodes } from './discard-nodes.js';
import { noteHydrated } from './early-clicks.js';
import {
  closingOf,
  isFallback,
  isOpening,
  type Markers,
  markersFrom,
  removeUpTo,
} from './markup.js';
import { matchPlan } from './match-plan.js';
import { ServedPart } from './served-part.js';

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
  return markers && servedHole(holder as Holder, markers, Type as typeof ContentHole);
}

export function handOver(part: object, hole: object): boolean {
  if (!(part instanceof ServedPart && part.isFresh)) {
    return false;
  }
  part.isFresh = false;
  (hole as ContentHole).served = adopter;
  return true;
}

function discard(hole: ContentHole): void {
  hole.served = undefined;
  discardNodes(hole.holder.options, hole.start, hole.start.nextSibling, hole.end!);
}

function text(hole: ContentHole, value: unknown): boolean {
  const first = hole.start.nextSibling;
  hole.served = undefined;
  const isSame =
    value === nothing
      ? first === hole.end
      : isOnlyText(first, hole.end!) && (first as Text).data === String(value);
  if (!isSame) {
    discard(hole);
  }
  return isSame;
}

function template(
  hole: ContentHole,
  plan: Plan,
  binding: Binding,
  values: unknown[],
): Holes | undefined {
  const match = matchPlan(plan, hole.start, hole.end!);
  if (match === undefined) {
    discard(hole);
    return undefined;
  }
  hole.served = undefined;
  hole.value = NODES;
  if (plan.element !== undefined && 'become' in hole) {
    dropMarkers(hole as RowHole);
  } else {
    hole.top = plan.element && (hole.start as Comment).nextElementSibling!;
    hooks.noteNodes?.(binding, () => ownNodes(hole));
  }
  noteHydrated(match.nodes);
  let holes!: Holes;
  adoptElements(match.notable, () => {
    match.repairs.forEach((repair) => repair());
    holes = plan.holes.map((planned, index) => {
      const node = match.nodes[index];
      const closing = match.closings[index];
      return closing
        ? servedHole(binding, [node as Comment, closing])
        : planned && asRendered(createHole(planned, binding, node, node.nextSibling!));
    });
    binding.fill(holes, values);
  });
  return holes;
}

/** The top nodes of the template in `hole`, without what its own holes show. */
function ownNodes({ start, end }: ContentHole): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node = start.nextSibling!; node !== end;) {
    nodes.push(node);
    node = (isOpening(node) && closingOf(node)) || (node as ChildNode).nextSibling!;
  }
  return nodes;
}

/** Makes a row that is one element the same as if the browser had built it. */
function dropMarkers(row: RowHole): void {
  const nodes = row.nodes.slice(1, -1);
  const element = nodes.find((node) => node.nodeType === 1) as Element;
  const isPadded = nodes.length > 1 && !standsAlone(element.localName);
  if (!isPadded) {
    nodes.forEach((node) => node !== element && node.remove());
  }
  row.become(element, isPadded ? nodes : undefined);
}

/** Tells an attribute's hole what the server wrote, so that it neither sets it again nor leaves it. */
function asRendered(hole: Hole): Hole {
  const { element, kind } = hole as TagHole;
  if (hole.type === ATTRIBUTE) {
    hole.value = callDom(element, 'getAttribute', kind.name!) ?? nothing;
  } else if (hole.type === BOOLEAN_ATTRIBUTE) {
    hole.value = callDom(element, 'hasAttribute', kind.name!);
  }
  return hole;
}

function list(hole: ContentHole, binding: Binding): void {
  const { start, holder } = hole;
  const end = hole.end!;
  hole.served = undefined;
  hole.value = NODES;
  const rows = markersFrom(start.nextSibling);
  const rest = (rows.at(-1)?.[1] ?? start).nextSibling;
  if (rest !== end) {
    discardNodes(holder.options, start, rest, end);
  }
  if (rows.length === 1 && isFallback(rows[0][0])) {
    // The server failed or was cut off here, so the browser has its own try.
    removeUpTo(rows.pop()![0], end);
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
