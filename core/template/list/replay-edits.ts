import type { Edit } from '../../reactive/collections/edited-array.js';
import type { Move } from './move-nodes.js';
import type { Row } from './row.js';

/** Beyond this, the gaps would not fit in a call's arguments. */
const MAX_TOUCHED = 10_000;

/** Whether following `edits` is cheaper than comparing every key. */
export function areFew(edits: Edit[], rowCount: number): boolean {
  const touched = edits.reduce((sum, [, removed, added]) => sum + removed + added, 0);
  return touched <= Math.min(MAX_TOUCHED, rowCount / 2 + 2);
}

/**
 * Makes `edits` to `rows`. A row whose key comes back is used again, others are removed, and a new
 * key leaves a gap. Returns the positions that were touched, in order, with their keys.
 */
export function replayEdits<Item>(
  rows: (Row<Item> | undefined)[],
  edits: Edit[],
  keyAt: (position: number) => unknown,
): Map<number, unknown> {
  const spare = new Map<unknown, Row<Item>>();
  let gaps = 0;
  let position = rows.length;
  for (const [index, removed, added] of edits) {
    gaps += added;
    position = Math.min(position, index);
    for (const row of rows.splice(index, removed, ...new Array<undefined>(added))) {
      if (row === undefined) {
        gaps--;
      } else {
        spare.get(row.key)?.remove();
        spare.set(row.key, row);
      }
    }
  }
  const touched = new Map<number, unknown>();
  try {
    for (; touched.size < gaps; position++) {
      position = rows.indexOf(undefined, position);
      const key = keyAt(position);
      touched.set(position, key);
      rows[position] = spare.get(key);
      spare.delete(key);
    }
  } finally {
    spare.forEach((row) => row.remove());
  }
  return touched;
}

/** What puts the rows at `positions` in their places. `anchor` gives the first node from a position on. */
export function movesFor<Item>(
  rows: (Row<Item> | undefined)[],
  positions: number[],
  anchor: (position: number) => Node | null,
): Move[] {
  const moves: Move[] = [];
  let before: Node | null = null;
  let isFollowerMoving = false;
  for (let index = positions.length - 1; index >= 0; index--) {
    const position = positions[index];
    if (positions[index + 1] !== position + 1) {
      before = anchor(position + 1);
      isFollowerMoving = false;
    }
    const row = rows[position];
    if (row !== undefined) {
      const { nodes, first, last } = row.hole;
      isFollowerMoving ||= last.nextSibling !== before;
      if (isFollowerMoving) {
        moves.push([nodes, before]);
      }
      before = isFollowerMoving ? nodes[0] : first;
    }
  }
  return moves;
}
