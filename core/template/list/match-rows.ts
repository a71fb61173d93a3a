import type { ContentHole } from '../holes/content-hole.js';
import { longestRun } from './longest-run.js';
import { type Move, moveNodes } from './move-nodes.js';
import type { Row } from './row.js';

/** The rows in `list` for `keys`, moved into order, with a gap for each new key. The others are removed. */
export function matchRows<Item>(list: ContentHole, old: Row<Item>[], keys: unknown[]): Row<Item>[] {
  let rows = new Array<Row<Item>>(keys.length);
  // Most edits leave both ends alone.
  let start = 0;
  let oldEnd = old.length;
  let end = keys.length;
  for (; start < oldEnd && start < end && old[start].key === keys[start]; start++) {
    rows[start] = old[start];
  }
  while (start < oldEnd && start < end && old[oldEnd - 1].key === keys[end - 1]) {
    rows[--end] = old[--oldEnd];
  }
  if (oldEnd === end && isSwap(old, keys, start, end)) {
    rows = old;
    [rows[start], rows[end - 1]] = [rows[end - 1], rows[start]];
    moveNodes(list.start.parentNode!, [
      [rows[start].hole.nodes, anchor(list, rows, start + 1)],
      [rows[end - 1].hole.nodes, anchor(list, rows, end)],
    ]);
  } else if (start < oldEnd) {
    rearrange(list, old.slice(start, oldEnd), keys, rows, start, end);
  }
  return rows;
}

/** The first node from `position` on. A row may have taken itself out, as a toast does. */
export function anchor<Item>(list: ContentHole, rows: Row<Item>[], position: number): ChildNode {
  for (; position < rows.length; position++) {
    const node = rows[position]?.hole.first;
    if (node?.parentNode === list.start.parentNode) {
      return node;
    }
  }
  return list.end!;
}

/** Puts those of `old` that are still wanted into `rows` and in order, and removes the others. */
function rearrange<Item>(
  list: ContentHole,
  old: Row<Item>[],
  keys: unknown[],
  rows: Row<Item>[],
  start: number,
  end: number,
): void {
  // A repeated key has a chain of positions, so that its rows are kept too, in order.
  const positions = new Map<unknown, number>();
  const sameKey: number[] = [];
  for (let position = end - 1; position >= start; position--) {
    const row = old[position - start];
    // Rows that are where they were need no place in the map.
    if (row !== undefined && row.key === keys[position]) {
      rows[position] = row;
    } else {
      const next = positions.get(keys[position]);
      if (next !== undefined) {
        sameKey[position] = next;
      }
      positions.set(keys[position], position);
    }
  }
  const kept: number[] = [];
  for (let index = 0; index < old.length; index++) {
    const row = old[index];
    if (start + index < end && rows[start + index] === row) {
      kept.push(start + index);
      continue;
    }
    const position = positions.get(row.key) ?? -1;
    if (position < 0) {
      row.remove();
    } else {
      positions.set(row.key, sameKey[position] ?? -1);
      rows[position] = row;
      kept.push(position);
    }
  }
  const staying = longestRun(kept).map((index) => kept[index]);
  if (staying.length === kept.length) {
    return;
  }
  const moves: Move[] = [];
  for (let position = start, next = 0; position < end; position++) {
    if (position === staying[next]) {
      next++;
    } else if (rows[position] !== undefined) {
      const before = anchor(list, rows, staying[next] ?? end);
      moves.push([rows[position].hole.nodes, before]);
    }
  }
  moveNodes(list.start.parentNode!, moves);
}

/** Whether the rows at both ends of a range change places, around others that stay. */
function isSwap<Item>(old: Row<Item>[], keys: unknown[], start: number, end: number): boolean {
  if (end - start < 3 || old[start].key !== keys[end - 1] || old[end - 1].key !== keys[start]) {
    return false;
  }
  let position = start + 1;
  while (old[position].key === keys[position]) {
    position++;
  }
  return position === end - 1;
}
