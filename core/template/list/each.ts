import type { ChildPart } from 'lit-html';
import { setCommittedValue } from 'lit-html/directive-helpers.js';
import {
  type Edit,
  type Editable,
  EDITED,
  type EditedArray,
} from '../../reactive/collections/edited-array.js';
import { PLACED } from '../../reactive/flags.js';
import { untrack } from '../../reactive/graph.js';
import { hooks } from '../../reactive/hooks.js';
import { runWithOwner } from '../../reactive/owner.js';
import { type MaybeLive, read } from '../../reactive/readonly-signal.js';
import { warn } from '../../reactive/report.js';
import { Binding } from '../binding.js';
import type { Content } from '../content.js';
import { createPart, directiveResult } from '../lit/lit-internals.js';
import { CHILD } from '../lit/part-types.js';
import { snapshot } from '../snapshot.js';
import { anchor, matchRows } from './match-rows.js';
import { moveNodes } from './move-nodes.js';
import { areFew, movesFor, replayEdits } from './replay-edits.js';
import { Row, type RowFunction, type RowList } from './row.js';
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
      const moves = movesFor(rows, positions, (position) => anchor(this.part, rows, position));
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
          const before = anchor(this.part, rows, following);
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
    const rows = (this.#rows = matchRows(this.part, this.#rows, keys));

    // New rows are built in document order, each before the next row that exists.
    const render = this.source[2];
    let following = 0;
    for (let position = 0; position < rows.length; position++) {
      if (rows[position] === undefined) {
        following = nextRow(rows, Math.max(following, position));
        const before = anchor(this.part, rows, following);
        rows[position] = new Row(this, this.#list!, before, keys[position], position);
      }
      rows[position].show(render, items[position], position);
    }
  }
}

/** The first position from `position` on that is not a gap. */
function nextRow(rows: unknown[], position: number): number {
  while (position < rows.length && rows[position] === undefined) {
    position++;
  }
  return position;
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
