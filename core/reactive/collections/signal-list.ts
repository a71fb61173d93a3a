import { named } from '../naming.js';
import { ReadonlySignal } from '../readonly-signal.js';
import { increment } from '../shortcuts.js';
import { refuseWriteInComputed, type Signal, State } from '../signal.js';
import { type Editable, EDITED, EditedArray } from './edited-array.js';
import { PatchFeed } from './patch-feed.js';

/** One edit of a list. `set` and `clear` are splices of the whole. */
export type ListPatch<Item> =
  | { type: 'splice'; index: number; deleteCount: number; items: readonly Item[] }
  | { type: 'move'; from: number; to: number }
  | { type: 'set'; index: number; item: Item };

/** A signal of an array that knows what changed in it. An array that it gave out never changes. */
export interface SignalList<Item> extends Signal<readonly Item[]>, Iterable<Item> {
  /** Appends items, and returns the new length. */
  push(...items: Item[]): number;
  /** As an array's `splice`. */
  splice(start: number, deleteCount?: number, ...items: Item[]): Item[];
  /** Moves the item at `from`, so that it ends up at `to`. */
  move(from: number, to: number): void;
  /** Replaces the item at `index`. */
  setAt(index: number, item: Item): void;
  clear(): void;
  /** Calls `listener` straight after each edit, until its owner ends or the result is called. */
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
 * Makes a list whose edits `each` follows one by one, so that an edit costs what it touches.
 *
 * @example
 * const todos = signalList<string>([]);
 * todos.push('Milk');
 */
export function signalList<Item>(items: Iterable<Item> = []): SignalList<Item> {
  return new List(items);
}
