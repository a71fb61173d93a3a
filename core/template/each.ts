import type { ChildPart } from 'lit-html';
import { setCommittedValue } from 'lit-html/directive-helpers.js';
import {
  type Edit,
  type Editable,
  EDITED,
  type EditedArray,
} from '../reactive/collections/edited-array.js';
import { PLACED } from '../reactive/flags.js';
import { untrack } from '../reactive/graph.js';
import { hooks } from '../reactive/hooks.js';
import { type MaybeLive, read } from '../reactive/live.js';
import { runWithOwner } from '../reactive/owner.js';
import { warn } from '../reactive/report.js';
import { Binding, CHILD } from './binding.js';
import type { Content } from './content.js';
import { createPart, directiveResult } from './lit-internals.js';
import { longestRun } from './longest-run.js';
import { type Move, moveNodes } from './move-nodes.js';
import { nodesOf } from './nodes-of.js';
import { areFew, movesFor, replayEdits } from './replay-edits.js';
import { Row, type RowFunction, type RowList } from './row.js';
import { snapshot } from './snapshot.js';
import { keepSpecimen } from './specimen.js';

/** From this many rows on, the code that builds them is hot enough to have been optimised. */
const LONG_LIST = 200;

type Items<Item> = MaybeLive<Iterable<Item> | null | undefined>;
export type EachSource<Item> = [Items<Item>, key: (item: Item) => unknown, RowFunction<Item>];

export class EachBinding<Item> extends Binding<EachSource<Item>> implements RowList {
  declare part: ChildPart;
  /** Rows in document order. */
  #rows: Row<Item>[] = [];
  /** Holds the rows' parts for lit-html. Undefined until it takes the hole over. */
  #list: ChildPart | undefined;

  /** The collection's array that the rows show, if its edits can be followed from `#version` on. */
  #followed: EditedArray<Item> | undefined;
  #version = 0;
  /** From here on, rows may not know their position. They are told only once one has asked. */
  #numberedUpTo = Infinity;
  #hasIndexReaders = false;

  protected override receive(source: EachSource<Item>): boolean {
    if (source.some((part, index) => part !== this.source?.[index])) {
      this.#followed = undefined;
    }
    return super.receive(source);
  }

  numberRows(): void {
    this.#hasIndexReaders = true;
    for (let position = this.#numberedUpTo; position < this.#rows.length; position++) {
      this.#rows[position]?.moveTo(position);
    }
    this.#numberedUpTo = Infinity;
  }

  override clear(): void {
    const { startNode, endNode } = this.part;
    if (this.#rows.length >= LONG_LIST) {
      keepSpecimen(each);
    }
    if (this.#rows.length > 0 && endNode === null && startNode!.previousSibling === null) {
      // The rows are all that their parent holds, and one call removes them sooner than many.
      this.disposeChildren(PLACED);
      runWithOwner(undefined, () => startNode!.parentNode?.replaceChildren(startNode!));
    }
    super.clear();
    this.#rows = [];
    this.#list = this.#followed = undefined;
  }

  protected override execute(): void {
    if (this.part.type !== CHILD) {
      throw new TypeError('each() goes between tags, not in an attribute.');
    }
    const [source] = this.source;
    const array = (source as Partial<Editable<Item>> | undefined)?.[EDITED]?.();
    const version = array?.version ?? 0;
    const edits = array === this.#followed ? array?.editsSince(this.#version) : undefined;
    this.#followed = undefined;
    if (edits !== undefined && areFew(edits, this.#rows.length)) {
      this.#followEdits(edits, array!.items);
    } else {
      this.#showAll(toArray(array?.items ?? read(source)));
    }
    // A key function that reads signals may give any item another key.
    if (this.deps === this.depsTail) {
      this.#followed = array;
      this.#version = version;
    }
  }

  #followEdits(edits: Edit[], items: Item[]): void {
    const [, keyOf, render] = this.source;
    const rows = this.#rows;
    let touched: Map<number, unknown>;
    try {
      touched = replayEdits(rows, edits, (position) => keyOf(items[position]));
    } catch (error) {
      // The rows are neither the old ones nor the new.
      this.clear();
      throw error;
    }
    const positions = [...touched.keys()];
    // A row function may edit the list.
    const touchedItems = positions.map((position) => items[position]);
    untrack(() => {
      const moves = movesFor(rows, positions, (position) => this.#anchor(rows, position));
      if (moves.length > 0) {
        moveNodes(this.part.startNode!.parentNode!, moves);
      }
      const shifts = edits.filter(([, removed, added]) => removed !== added);
      this.#numberedUpTo = Math.min(this.#numberedUpTo, ...shifts.map(([index]) => index));
      if (this.#hasIndexReaders) {
        this.numberRows();
      }
      let following = 0;
      positions.forEach((position, index) => {
        if (rows[position] === undefined) {
          following = nextRow(rows, Math.max(following, position));
          const before = this.#anchor(rows, following);
          rows[position] = new Row(this, this.#list!, before, touched.get(position), position);
        }
        rows[position].show(render, touchedItems[index], position);
      });
    });
  }

  #showAll(items: Item[]): void {
    if (hooks.hydration?.holds(this)) {
      return;
    }
    const keyOf = this.source[1];
    const keys = items.map((item) => keyOf(item));
    if (__DEV__) {
      warnOfRepeats(keys);
    }
    if (this.#list === undefined || items.length === 0) {
      this.clear();
      this.#list = createPart(this.part, this.part.startNode!, this.part.endNode);
      // Not in an array, or lit-html would take it for an item of the next one.
      setCommittedValue(this.part, this.#list);
      hooks.hydration?.openList(this, this.part);
    }
    untrack(() => this.#reconcile(items, keys));
  }

  #reconcile(items: Item[], keys: unknown[]): void {
    const old = this.#rows;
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
      moveNodes(this.part.startNode!.parentNode!, [
        [nodesOf(rows[start].part), this.#anchor(rows, start + 1)],
        [nodesOf(rows[end - 1].part), this.#anchor(rows, end)],
      ]);
    } else if (start < oldEnd) {
      this.#rearrange(old.slice(start, oldEnd), keys, rows, start, end);
    }
    this.#rows = rows;

    // New rows are built in document order, each before the next row that exists.
    const render = this.source[2];
    let following = 0;
    for (let position = 0; position < rows.length; position++) {
      if (rows[position] === undefined) {
        following = nextRow(rows, Math.max(following, position));
        const before = this.#anchor(rows, following);
        rows[position] = new Row(this, this.#list!, before, keys[position], position);
      }
      rows[position].show(render, items[position], position);
    }
  }

  /** The first node from `position` on. A row may have taken itself out, as a toast does. */
  #anchor(rows: Row<Item>[], position: number): Node | null {
    for (; position < rows.length; position++) {
      const node = rows[position]?.firstNode;
      if (node?.parentNode === this.part.startNode!.parentNode) {
        return node;
      }
    }
    return this.part.endNode;
  }

  /** Puts those of `old` that are still wanted into `rows` and in order, and removes the others. */
  #rearrange(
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
        const before = this.#anchor(rows, staying[next] ?? end);
        moves.push([nodesOf(rows[position].part), before]);
      }
    }
    moveNodes(this.part.startNode!.parentNode!, moves);
  }
}

/** The first position from `position` on that is not a gap. */
function nextRow(rows: unknown[], position: number): number {
  while (position < rows.length && rows[position] === undefined) {
    position++;
  }
  return position;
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

export function toArray<Item>(items: Iterable<Item> | null | undefined): Item[] {
  if (items != null && typeof items[Symbol.iterator] !== 'function') {
    throw new TypeError(`each() needs an iterable, but got a value of type ${typeof items}.`);
  }
  return [...(items ?? [])];
}

function warnOfRepeats(keys: unknown[]): void {
  const seen = new Set();
  const index = keys.findIndex((key) => seen.size === seen.add(key).size);
  if (index >= 0) {
    const key = keys[index];
    warn(
      'repeated-key',
      `each(): the key ${typeof key === 'object' ? 'of an item' : String(key)} is repeated at ` +
        `index ${index}. Every item is shown, but their rows may swap state. Give each its own key.`,
    );
  }
}

/**
 * Shows a row for each item. A row stays with its key: it is built once, and moved when the item
 * moves. When a key comes back with another item, `row` runs again and its DOM is kept.
 *
 * @example
 * each(todos, (todo) => todo.id, (todo, index) => html`<li>${index}: ${todo.title}</li>`);
 */
export function each<Item>(
  items: Items<Item>,
  key: (item: Item) => unknown,
  row: RowFunction<Item>,
): Content {
  if (typeof key !== 'function' || typeof row !== 'function') {
    throw new TypeError('each() takes the items, a key function and a row function.');
  }
  return directiveResult(EachBinding, [snapshot(items), key, row]) as Content;
}
