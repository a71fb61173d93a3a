import type { Link } from 'alien-signals/system';
import { DIRTY, MUTABLE } from './flags.js';
import { markReaders, type Source } from './graph.js';

/** Something whose readers are woken key by key. */
export interface KeyTable<Key> {
  /** What the readers of `key` would see now. */
  observe(key: Key): unknown;
  /** Called when the last reader of `key` has left. */
  forget(key: Key, node: KeyNode<Key>): void;
}

/** What the readers of one key depend on. It is in its table only while it has some. */
export class KeyNode<Key> implements Source {
  subs: Link | undefined;
  subsTail: Link | undefined;
  flags = MUTABLE;
  #table: KeyTable<Key>;
  #key: Key;
  /** What readers last saw, so that a change and its undoing wake nobody. */
  #seen: unknown;

  constructor(table: KeyTable<Key>, key: Key) {
    this.#table = table;
    this.#key = key;
    this.#seen = table.observe(key);
  }

  /** Once out of the table it hears nothing, so a reader that slept must always ask again. */
  get changedAt(): number {
    return Infinity;
  }

  /** Call it only during or before an `announce`, which runs the selectors that this reaches. */
  wake(): void {
    this.flags |= DIRTY;
    markReaders(this);
  }

  recompute(): boolean {
    const seen = this.#seen;
    this.flags &= ~DIRTY;
    this.#seen = this.#table.observe(this.#key);
    return !Object.is(seen, this.#seen);
  }

  unwatched(): void {
    this.#table.forget(this.#key, this);
  }
}
