import {
  type Edit,
  type Editable,
  EDITED,
  type EditedArray,
} from '../../reactive/collections/edited-array.js';
import { PLACED } from '../../reactive/flags.js';
import { untrack } from '../../reactive/graph.js';
import { hooks } from '../../reactive/hooks.js';
import { named } from '../../reactive/naming.js';
import { runWithOwner } from '../../reactive/owner.js';
import { type MaybeLive, read } from '../../reactive/readonly-signal.js';
import { warn } from '../../reactive/report.js';
import { Binding } from '../binding.js';
import { checkValue } from '../check-value.js';
import { type Content, contentOf } from '../content.js';
import type { ContentHole } from '../holes/content-hole.js';
import { CHILD } from '../lit/part-types.js';
import { snapshot } from '../snapshot.js';
import { ChildWatch } from './child-watch.js';
import { anchor, matchRows } from './match-rows.js';
import { moveNodes } from './move-nodes.js';
import { placeNodes } from './placement.js';
import { releasePortals } from './portals.js';
import { areFew, movesFor, replayEdits } from './replay-edits.js';
import { isUntouched, listsAround, restoreRows } from './restore-rows.js';
import { Row, type RowFunction, type RowList } from './row.js';
import type { Restorable } from './stamp.js';

type Items<Item> = MaybeLive<Iterable<Item> | null | undefined>;
export type EachSource<Item> = [Items<Item>, key: (item: Item) => unknown, RowFunction<Item>];

/** For fewer rows, a look at each costs less than an observer. */
const LONG = 20;

export class EachBinding<Item> extends Binding<EachSource<Item>> implements RowList, Restorable {
  declare hole: ContentHole;
  /** Rows in document order. */
  #rows: Row<Item>[] = [];

  /** The collection's array that the rows show, if its edits can be followed from `#version` on. */
  #followed: EditedArray<Item> | undefined;
  #version = 0;
  /** From here on, rows may not know their position. They are told only once one has asked. */
  #numberedUpTo = Infinity;
  #hasIndexReaders = false;
  /** Until it has markers in the page, nothing can have been dropped into it. */
  #hasRun = false;
  /** Spares an update of a long list the look at every row, unless other code has been at them. */
  #watch: ChildWatch | undefined;
  /** False while a row that other code has removed is being left out. */
  #isComplete = true;

  /** The positions of the rows that the running update has made. */
  #added: number[] = [];

  override receive(source: EachSource<Item>): boolean {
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

  restore(isStrict: boolean): void {
    // A list that is at work has gaps, and has seen to this itself.
    if (!this.#rows.includes(undefined!)) {
      this.#isComplete = restoreRows(this.hole, this.#rows, isStrict);
    }
  }

  override pause(): void {
    super.pause();
    this.#watch?.stop();
  }

  override clear(): void {
    const rows = this.#rows;
    this.#rows = [];
    this.#followed = undefined;
    if (rows.length > 0) {
      const { start, end } = this.hole;
      const parent = start.parentNode;
      this.disposeChildren(PLACED);
      const kept = [start.previousSibling ?? [], start, end!, end!.nextSibling ?? []].flat();
      if (
        parent?.firstChild === kept[0] &&
        parent.lastChild === kept.at(-1) &&
        kept.every((node) => node.nodeType !== 1)
      ) {
        // The rows are the only elements in their parent, and one call removes them sooner than many.
        runWithOwner(undefined, () =>
          (parent.nodeType === 1 ? Element : DocumentFragment).prototype.replaceChildren.apply(
            parent,
            kept,
          ),
        );
      }
      // Other code may have moved a row out from between the markers.
      rows.forEach(
        (row) =>
          (row?.hole.start.parentNode || row?.hole.placements || row?.hole.top) &&
          row.removeNodes(),
      );
    }
    super.clear();
  }

  protected override execute(): void {
    if (this.hole.type !== CHILD) {
      throw new TypeError(named('each() goes between tags, not in an attribute.'));
    }
    const [source] = this.source;
    const array = (source as Partial<Editable<Item>> | undefined)?.[EDITED]?.();
    const version = array?.version ?? 0;
    const edits = array === this.#followed ? array?.editsSince(this.#version) : undefined;
    const mayBeMoved = !this.#watch?.stop(this.hole.start?.parentNode);
    hooks.noteNodes = placeNodes;
    hooks.transitions?.notePlaces(this.hole.start?.parentNode);
    this.#followed = undefined;
    if (edits !== undefined && areFew(edits, this.#rows.length)) {
      if (mayBeMoved) {
        this.#undoDrags(
          () => edits.reduce((sum, [, removed, added]) => sum + added - removed, 0) === 0,
        );
      }
      this.#followEdits(edits, array!.items);
    } else {
      this.#showAll(toArray(array?.items ?? read(source)), mayBeMoved);
    }
    if (this.#added.length > 0) {
      releasePortals(this, this.#rows, this.#added.splice(0));
    }
    // A key function that reads signals may give any item another key.
    if (this.deps === this.depsTail) {
      this.#followed = array;
      this.#version = version;
    }
    const parent = this.#rows.length >= LONG && this.#isComplete && this.hole.end!.parentNode;
    if (parent) {
      (this.#watch ??= new ChildWatch()).start(parent);
    }
  }

  /** Makes the DOM what the rows say it is, so that the update starts from a known order. */
  #undoDrags(isOnlyReordered: () => boolean): void {
    const { hole } = this;
    if (!this.#hasRun) {
      return;
    }
    untrack(() => {
      const isInOrder = isUntouched(hole, this.#rows);
      hole.open();
      for (const list of listsAround(hole, isInOrder ? [] : hole.nodes)) {
        if (list !== this) {
          list?.restore(false);
        }
      }
      this.#isComplete = true;
      if (!isInOrder) {
        // Some drag libraries take the element out, and leave it to the framework to put it in its new place.
        this.restore(isOnlyReordered());
      }
    });
  }

  #followEdits(edits: Edit[], items: Item[]): void {
    const [, keyOf, render] = this.source;
    const rows = this.#rows;
    const parent = this.hole.open();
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
      const moves = movesFor(rows, positions, (position) => anchor(this.hole, rows, position));
      if (moves.length > 0) {
        moveNodes(parent, moves);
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
          this.#addRow(touched.get(position), position, following);
        }
        rows[position].render(render, touchedItems[index], position);
      });
    });
  }

  #showAll(items: Item[], mayBeMoved: boolean): void {
    if (hooks.hydration?.holds(this)) {
      return;
    }
    const keyOf = this.source[1];
    const keys = items.map((item) => keyOf(item));
    if (__DEV__) {
      warnOfRepeats(keys);
    }
    const rows = this.#rows;
    if (mayBeMoved) {
      this.#undoDrags(
        () =>
          keys.length === rows.length &&
          new Set([...keys, ...rows.map((row) => row.key)]).size <= keys.length,
      );
    }
    const { transitions } = hooks;
    if (
      items.length === 0 &&
      rows.length > 0 &&
      !(transitions && rows.some(({ hole }) => hole.nodes.some(transitions.hasExit)))
    ) {
      this.clear();
    }
    this.hole.served?.list(this.hole, this);
    this.hole.open();
    this.#hasRun = true;
    untrack(() => this.#reconcile(items, keys));
  }

  #reconcile(items: Item[], keys: unknown[]): void {
    const rows = (this.#rows = matchRows(this.hole, this.#rows, keys));

    // New rows are built in document order, each before the next row that exists.
    const render = this.source[2];
    let following = 0;
    for (let position = 0; position < rows.length; position++) {
      if (rows[position] === undefined) {
        following = nextRow(rows, Math.max(following, position));
        this.#addRow(keys[position], position, following);
      }
      rows[position].render(render, items[position], position);
    }
  }

  /** Makes a row for the gap at `position`. `following` is the position of the next row that exists. */
  #addRow(key: unknown, position: number, following: number): void {
    const rows = this.#rows;
    rows[position] = new Row(this, anchor(this.hole, rows, following), key, position);
    this.#added.push(position);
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
    throw new TypeError(
      named(`each() needs an iterable, but got a value of type ${typeof items}.`),
    );
  }
  if (__DEV__ && isJsonArray(items)) {
    warn(
      'json-string',
      'each() was given a string of JSON, so it renders a row for each character. Pass the array ' +
        'itself. A prop parses JSON only from its attribute, not from a property or a React prop.',
    );
  }
  return [...(items ?? [])];
}

/** Any other string may well be meant as a list of its characters. */
function isJsonArray(items: unknown): boolean {
  try {
    return typeof items === 'string' && Array.isArray(JSON.parse(items));
  } catch {
    return false;
  }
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
 * Renders a keyed list, with one row for each item.
 *
 * A row stays with its key. The row is built once, and is moved when its item moves. When a key
 * comes back with a different item, `row` runs again and the row keeps its DOM.
 *
 * @param items - Any iterable, or a signal or function that gives an iterable. `null` and
 *   `undefined` count as an empty list.
 * @param key - Returns a value that identifies an item, and is unique in the list.
 * @param row - Returns the content of a row. It receives the item, and a signal of the item's
 *   index.
 * @returns Content to put between the tags of a template.
 * @throws A `TypeError` if `key` or `row` is not a function.
 * @see docs/lists.md#rendering-a-list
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
    throw new TypeError(named('each() takes the items, a key function and a row function.'));
  }
  if (__DEV__) {
    checkValue(items);
  }
  return contentOf(EachBinding<Item>, [snapshot(items), key, row]);
}
