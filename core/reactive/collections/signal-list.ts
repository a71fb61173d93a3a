import { named } from '../naming.js';
import { ReadonlySignal } from '../readonly-signal.js';
import { increment } from '../shortcuts.js';
import { refuseWriteInComputed, type Signal, State } from '../signal.js';
import { type Editable, EDITED, EditedArray } from './edited-array.js';
import { PatchFeed } from './patch-feed.js';

/**
 * Describes one edit of a `SignalList`. `push` gives a `'splice'` patch, and `setAt` gives a
 * `'set'` patch. The list's `set`, `update` and `clear` methods give a `'splice'` of the whole
 * list.
 *
 * @see docs/collections.md#listening-for-patches
 */
export type ListPatch<Item> =
  | { type: 'splice'; index: number; deleteCount: number; items: readonly Item[] }
  | { type: 'move'; from: number; to: number }
  | { type: 'set'; index: number; item: Item };

/**
 * A signal of an array that records which items have changed. An array that `get()` has returned
 * never changes, because the next edit copies the array first.
 *
 * @see docs/collections.md#editing-a-list
 */
export interface SignalList<Item> extends Signal<readonly Item[]>, Iterable<Item> {
  /**
   * Adds items to the end of the list.
   *
   * @param items - The items to add.
   * @returns The new length of the list.
   */
  push(...items: Item[]): number;
  /**
   * Removes and inserts items, as the `splice` method of an array does.
   *
   * @param start - The index at which to start. A negative index counts from the end.
   * @param deleteCount - How many items to remove. By default, all items from `start` are removed.
   * @param items - The items to insert at `start`.
   * @returns The items that were removed.
   */
  splice(start: number, deleteCount?: number, ...items: Item[]): Item[];
  /**
   * Moves one item to another position.
   *
   * @param from - The current index of the item.
   * @param to - The index that the item has after the move.
   * @throws A `RangeError` if the list does not have either index.
   */
  move(from: number, to: number): void;
  /**
   * Replaces one item.
   *
   * @param index - The index of the item to replace.
   * @param item - The new item.
   * @throws A `RangeError` if the list does not have that index.
   */
  setAt(index: number, item: Item): void;
  /** Removes all items. */
  clear(): void;
  /**
   * Calls `listener` with a patch immediately after each edit. The listener is removed when its
   * owner is disposed. The owner is the component, view or effect that called `onPatch`.
   *
   * @param listener - A function that receives each patch.
   * @returns A function that removes the listener.
   */
  onPatch(listener: (patch: ListPatch<Item>) => void): () => void;
}

class List<Item>
  extends ReadonlySignal<readonly Item[]>
  implements SignalList<Item>, Editable<Item>
{
  #array: EditedArray<Item>;
  /** Whether someone holds the array, so that the next edit must be made to a copy. */
  #isShared = false;
  #changes = new State(0);
  #patches = new PatchFeed<ListPatch<Item>>();

  constructor(items: Iterable<Item>) {
    super();
    this.#array = new EditedArray(copyOf(items));
  }

  [EDITED](): EditedArray<Item> {
    this.#changes.get();
    return this.#array;
  }

  get(): readonly Item[] {
    this.#isShared = true;
    return this[EDITED]().items;
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.get().values();
  }

  set(items: Iterable<Item>): void {
    refuseWriteInComputed();
    const old = this.#array.items;
    const copy = items === old ? old : copyOf(items);
    if (copy !== old && copy.length + old.length > 0) {
      this.#array = new EditedArray(copy);
      this.#isShared = true;
      this.#publish({ type: 'splice', index: 0, deleteCount: old.length, items: copy });
    }
  }

  update(change: (items: readonly Item[]) => readonly Item[]): void {
    this.set(change(this.peek()));
  }

  clear(): void {
    this.set([]);
  }

  push(...items: Item[]): number {
    const { length } = this.#array.items;
    this.#splice(length, 0, items);
    return length + items.length;
  }

  splice(start: number, deleteCount = Infinity, ...items: Item[]): Item[] {
    const { length } = this.#array.items;
    const whole = Math.trunc(start) || 0;
    const index = whole < 0 ? Math.max(length + whole, 0) : Math.min(whole, length);
    const count = Math.min(Math.max(Math.trunc(deleteCount) || 0, 0), length - index);
    return this.#splice(index, count, items);
  }

  move(from: number, to: number): void {
    this.#checkIndex('move', from);
    this.#checkIndex('move', to);
    if (from !== to) {
      const array = this.#writable();
      array.splice(to, 0, array.splice(from, 1, []));
      this.#publish({ type: 'move', from, to });
    }
  }

  setAt(index: number, item: Item): void {
    this.#checkIndex('setAt', index);
    if (!Object.is(item, this.#array.items[index])) {
      this.#writable().splice(index, 1, [item]);
      this.#publish({ type: 'set', index, item });
    }
  }

  onPatch(listener: (patch: ListPatch<Item>) => void): () => void {
    return this.#patches.listen(listener);
  }

  #splice(index: number, deleteCount: number, items: Item[]): Item[] {
    if (deleteCount + items.length === 0) {
      return [];
    }
    const removed = this.#writable().splice(index, deleteCount, items);
    this.#publish({ type: 'splice', index, deleteCount, items });
    return removed;
  }

  #writable(): EditedArray<Item> {
    refuseWriteInComputed();
    if (this.#isShared) {
      this.#isShared = false;
      this.#array.items = this.#array.items.slice();
    }
    return this.#array;
  }

  #publish(patch: ListPatch<Item>): void {
    increment(this.#changes);
    this.#patches.send(patch);
  }

  #checkIndex(method: string, index: number): void {
    const { length } = this.#array.items;
    if (!Number.isInteger(index) || index < 0 || index >= length) {
      throw new RangeError(named(`${method}(): a list of ${length} has no index ${index}.`));
    }
  }
}

function copyOf<Item>(items: Iterable<Item>): Item[] {
  if (typeof items?.[Symbol.iterator] !== 'function') {
    throw new TypeError(
      named(`A signalList holds an iterable, not a value of type ${typeof items}.`),
    );
  }
  return [...items];
}

/**
 * Creates a reactive list, for long lists that change a few items at a time.
 *
 * The list tells `each` which items have changed, so `each` updates only those rows and does not
 * compare every key. The list is also a signal of an array.
 *
 * @param items - The initial items, which are copied. By default, the list is empty.
 * @returns The list.
 * @throws A `TypeError` if `items` is not iterable.
 * @see docs/collections.md#rendering-a-list
 *
 * @example
 * const todos = signalList<string>([]);
 * todos.push('Milk');
 */
export function signalList<Item>(items: Iterable<Item> = []): SignalList<Item> {
  return new List(items);
}
