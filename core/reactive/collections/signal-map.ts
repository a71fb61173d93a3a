import { increment } from '../shortcuts.js';
import { refuseWriteInComputed, State } from '../signal.js';
import { type Editable, EDITED, EditedArray, MAX_EDITS } from './edited-array.js';
import { KeyReaders } from './key-readers.js';
import { PatchFeed } from './patch-feed.js';

/**
 * Describes one edit of a `SignalMap`: a call to `set`, `delete` or `clear`.
 *
 * @see docs/collections.md#listening-for-patches
 */
export type MapPatch<Key, Value> =
  { type: 'set'; key: Key; value: Value } | { type: 'delete'; key: Key } | { type: 'clear' };

/**
 * A reactive map with the methods of a `Map`. `get` and `has` track one key. `size` and `keys`
 * track which keys the map has. The other ways of reading the map track all keys and values.
 *
 * @see docs/collections.md#tracking-one-key-of-a-map
 */
export interface SignalMap<Key, Value> extends Iterable<[Key, Value]> {
  /** The number of entries. Reading `size` tracks which keys the map has. */
  readonly size: number;
  /**
   * Reads the value of one key, and tracks only that key.
   *
   * @param key - The key to look up.
   * @returns The value, or `undefined` if the map does not have the key.
   */
  get(key: Key): Value | undefined;
  /**
   * Checks for one key, and tracks only whether the map has that key.
   *
   * @param key - The key to look for.
   * @returns Whether the map has the key.
   */
  has(key: Key): boolean;
  /**
   * Adds an entry, or replaces the value of a key. Setting the same value again changes nothing.
   *
   * @param key - The key to set.
   * @param value - The new value.
   * @returns The map itself.
   */
  set(key: Key, value: Value): this;
  /**
   * Removes an entry.
   *
   * @param key - The key of the entry to remove.
   * @returns Whether the map had the key.
   */
  delete(key: Key): boolean;
  /** Removes all entries. */
  clear(): void;
  /**
   * Lists the keys, and tracks which keys the map has.
   *
   * @returns An iterator of the keys, in insertion order.
   */
  keys(): IterableIterator<Key>;
  /**
   * Lists the values, and tracks the whole map.
   *
   * @returns An iterator of the values, in insertion order.
   */
  values(): IterableIterator<Value>;
  /**
   * Lists the entries, and tracks the whole map.
   *
   * @returns An iterator of `[key, value]` pairs, in insertion order.
   */
  entries(): IterableIterator<[Key, Value]>;
  /**
   * Calls a function for each entry, and tracks the whole map.
   *
   * @param visit - A function that receives the value, the key and the map.
   * @param thisArgument - The value of `this` in `visit`.
   */
  forEach(visit: (value: Value, key: Key, map: this) => void, thisArgument?: unknown): void;
  /**
   * Calls `listener` with a patch immediately after each edit. The listener is removed when its
   * owner is disposed. The owner is the component, view or effect that called `onPatch`.
   *
   * @param listener - A function that receives each patch.
   * @returns A function that removes the listener.
   */
  onPatch(listener: (patch: MapPatch<Key, Value>) => void): () => void;
}

interface Cell<Key, Value> {
  /** Rises with each new key, so that a key's position can be found by halving. */
  readonly rank: number;
  /** The item that `each` shows. It is the same object until the value changes. */
  entry: [Key, Value];
}

class ReactiveMap<Key, Value> implements SignalMap<Key, Value>, Editable<[Key, Value]> {
  #cells = new Map<Key, Cell<Key, Value>>();
  #nextRank = 0;
  /** The entries in order, kept only while an `each` keeps up with them. */
  #array: EditedArray<[Key, Value]> | undefined;
  #lastFollowed = 0;
  #changes = new State(0);
  #keyChanges = new State(0);
  #getters = new KeyReaders((key: Key) => this.#cells.get(key)?.entry[1]);
  #askers = new KeyReaders((key: Key) => this.#cells.has(key));
  #patches = new PatchFeed<MapPatch<Key, Value>>();

  constructor(entries: Iterable<readonly [Key, Value]>) {
    for (const entry of new Map(entries)) {
      this.#cells.set(entry[0], { rank: this.#nextRank++, entry });
    }
  }

  /** Keeps Vue's proxies off it, as for a signal. */
  get [Symbol.toStringTag](): string {
    return 'SignalMap';
  }

  [EDITED](): EditedArray<[Key, Value]> {
    this.#changes.get();
    this.#array ??= new EditedArray(Array.from(this.#cells.values(), (cell) => cell.entry));
    this.#lastFollowed = this.#array.version;
    return this.#array;
  }

  get size(): number {
    this.#keyChanges.get();
    return this.#cells.size;
  }

  get(key: Key): Value | undefined {
    return this.#getters.read(key);
  }

  has(key: Key): boolean {
    return this.#askers.read(key);
  }

  set(key: Key, value: Value): this {
    refuseWriteInComputed();
    const cell = this.#cells.get(key);
    const entry: [Key, Value] = [key, value];
    if (cell === undefined) {
      this.#array?.splice(this.#cells.size, 0, [entry]);
      this.#cells.set(key, { rank: this.#nextRank++, entry });
    } else if (Object.is(cell.entry[1], value)) {
      return this;
    } else {
      this.#array?.splice(this.#positionOf(cell), 1, [entry]);
      cell.entry = entry;
    }
    this.#publish({ type: 'set', key, value }, cell === undefined);
    return this;
  }

  delete(key: Key): boolean {
    refuseWriteInComputed();
    const cell = this.#cells.get(key);
    if (cell !== undefined) {
      this.#array?.splice(this.#positionOf(cell), 1, []);
      this.#cells.delete(key);
      this.#publish({ type: 'delete', key }, true);
    }
    return cell !== undefined;
  }

  clear(): void {
    refuseWriteInComputed();
    if (this.#cells.size > 0) {
      this.#cells.clear();
      this.#array = undefined;
      this.#publish({ type: 'clear' }, true);
    }
  }

  keys(): IterableIterator<Key> {
    this.#keyChanges.get();
    return this.#cells.keys();
  }

  values(): IterableIterator<Value> {
    this.#changes.get();
    return this.#walk(([, value]) => value);
  }

  entries(): IterableIterator<[Key, Value]> {
    this.#changes.get();
    return this.#walk((entry) => [...entry]);
  }

  [Symbol.iterator](): IterableIterator<[Key, Value]> {
    return this.entries();
  }

  forEach(visit: (value: Value, key: Key, map: this) => void, thisArgument?: unknown): void {
    for (const [key, value] of this) {
      visit.call(thisArgument, value, key, this);
    }
  }

  onPatch(listener: (patch: MapPatch<Key, Value>) => void): () => void {
    return this.#patches.listen(listener);
  }

  *#walk<Result>(pick: (entry: [Key, Value]) => Result): IterableIterator<Result> {
    for (const cell of this.#cells.values()) {
      yield pick(cell.entry);
    }
  }

  #positionOf({ rank }: Cell<Key, Value>): number {
    const { items } = this.#array!;
    let low = 0;
    for (let high = items.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#cells.get(items[middle][0])!.rank < rank) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  #publish(patch: MapPatch<Key, Value>, changesKeys: boolean): void {
    if (this.#array !== undefined && this.#array.version - this.#lastFollowed > MAX_EDITS) {
      this.#array = undefined;
    }
    for (const readers of [this.#getters, this.#askers]) {
      if (patch.type === 'clear') {
        readers.wakeAll();
      } else {
        readers.wake(patch.key);
      }
    }
    if (changesKeys) {
      increment(this.#keyChanges);
    }
    increment(this.#changes);
    this.#patches.send(patch);
  }
}

/**
 * Creates a reactive map whose keys are tracked separately.
 *
 * A binding or an effect that reads one key runs again only when that key changes. If you pass the
 * map to `each`, each item is a `[key, value]` pair.
 *
 * @param entries - The initial `[key, value]` pairs. By default, the map is empty.
 * @returns The map.
 * @see docs/collections.md#tracking-one-key-of-a-map
 *
 * @example
 * const users = signalMap<string, User>();
 * effect(() => console.log(users.get('ada')));
 */
export function signalMap<Key, Value>(
  entries: Iterable<readonly [Key, Value]> = [],
): SignalMap<Key, Value> {
  return new ReactiveMap(entries);
}
