import { type ContentHole, removeNodes } from '../holes/content-hole.js';
import { longestRun } from './longest-run.js';
import { anchor } from './match-rows.js';
import { type Move, moveNodes } from './move-nodes.js';
import type { Row } from './row.js';
import { listOf, type Restorable } from './stamp.js';

/** Whether each row is one element, and the list holds just those, in order. */
export function isUntouched<Item>(list: ContentHole, rows: Row<Item>[]): boolean {
  let node = list.start;
  for (const { hole } of rows) {
    if (node.nextSibling !== hole.first || hole.placements?.size) {
      return false;
    }
    node = hole.last;
  }
  return node.nextSibling === list.end;
}

/** The lists that have a row among `nodes`, or beside `list`, since a drop may have passed its markers. */
export function listsAround(list: ContentHole, nodes: Node[]): Set<Restorable | undefined> {
  const found = new Set(nodes.map(listOf));
  for (const step of ['previousElementSibling', 'nextElementSibling'] as const) {
    let node = (step[0] === 'p' ? list.start : list.end) as Element | null;
    // Where the rows of a neighbour begin, the search is that list's.
    while ((node = node![step]) && listOf(node)?.hole.start.parentNode !== node.parentNode) {
      found.add(listOf(node));
    }
  }
  return found;
}

/**
 * Undoes what other code has done to the places of `rows`, with the fewest moves. A row with no
 * parent may have taken itself out, as a toast does, and comes back only if `isStrict`.
 * False if one has been left out.
 */
export function restoreRows<Item>(
  list: ContentHole,
  rows: Row<Item>[],
  isStrict: boolean,
): boolean {
  const parent = list.start.parentNode;
  if (!parent) {
    // The list has left the page, without the rows that were elsewhere.
    rows.forEach((row) => row.removeNodes());
    return false;
  }
  let isComplete = true;
  let strangers: Node[] | undefined;
  /** Also removes the copy that a library may have left in the element's place. */
  const isWanted = (element: Node): boolean => {
    strangers ??= list.nodes.filter((node) => node.nodeType === 1 && !listOf(node));
    const index = strangers.findIndex(
      (node) => node.nodeName === element.nodeName && node.textContent === element.textContent,
    );
    removeNodes(index < 0 ? [] : strangers.splice(index, 1));
    const comesBack = isStrict || index >= 0 || element.parentNode !== null;
    isComplete &&= comesBack;
    return comesBack;
  };
  rows.forEach(({ hole }) => hole.placements?.forEach((placement) => placement.restore(isWanted)));

  const rowsByStart = new Map(rows.map((row, position) => [row.hole.start, position]));
  const found: number[] = [];
  for (
    let node: ChildNode | null = list.start;
    node && node !== list.end;
    node = node.nextSibling
  ) {
    const position = rowsByStart.get(node);
    const hole = rows[position!]?.hole;
    if (hole?.isWhole) {
      found.push(position!);
      // A row that was dropped between another's markers is out of place.
      node = hole.end!;
    }
  }
  const staying = longestRun(found).map((index) => found[index]);
  const moves: Move[] = [];
  for (let position = 0, next = 0; position < rows.length; position++) {
    const { hole } = rows[position];
    if (position === staying[next]) {
      next++;
    } else if (hole.start.parentNode === parent || isWanted(hole.start)) {
      const own = hole.nodes.filter((node) => node === hole.start || !rowsByStart.has(node));
      moves.push([own, anchor(list, rows, staying[next] ?? rows.length)]);
    }
  }
  if (moves.length > 0) {
    moveNodes(parent, moves);
  }
  return isComplete;
}
