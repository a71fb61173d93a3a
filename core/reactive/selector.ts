import type { Link } from 'alien-signals/system';
import { Computed } from './computed.js';
import { DERIVED, DIRTY, EAGER, PENDING, WATCHING } from './flags.js';
import {
  checkReader,
  endTracking,
  isGlancing,
  leaveSources,
  refresh,
  startTracking,
  track,
  tracker,
  untrack,
  type Watcher,
} from './graph.js';
import { KeyNode, type KeyTable } from './key-node.js';
import { type Live, read } from './readonly-signal.js';
import { renderTurn } from './render-turn.js';

/** Stands for the selection while its source throws. */
const BROKEN = {};

/** As a Map compares its keys. */
function isSameKey(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** Follows the source while any key has a reader, and passes a change on to two keys only. */
class Selection<Key> implements Watcher, KeyTable<Key> {
  deps: Link | undefined;
  depsTail: Link | undefined;
  // Eager, because a computed that asks about a key must see a write at once.
  flags = EAGER | DERIVED | WATCHING;
  #source: Live<Key>;
  #selected: unknown;
  #nodes = new Map<unknown, KeyNode<Key>>();
  /** The source for readers that will not follow it, so that it is not woken for each of them. */
  #glanced: Computed<Key> | undefined;

  constructor(source: Live<Key>) {
    this.#source = source;
  }

  has(key: Key): boolean {
    if (__CHECK_COPIES__) {
      checkReader();
    }
    let source = this.#source;
    if (!isGlancing()) {
      let node = this.#nodes.get(key);
      if (node === undefined) {
        if (this.#nodes.size === 0) {
          this.#follow();
        }
        this.#nodes.set(key, (node = new KeyNode(this, key)));
        node.flags |= DERIVED;
      }
      refresh(node);
      track(node);
    } else if (tracker !== undefined) {
      // A node outside the table makes the reader ask again after a write, or when it wakes.
      track(new KeyNode(this, key));
      source = this.#glanced ??= this.#cacheSource();
    }
    const isCurrent = this.#nodes.size > 0 && this.flags & WATCHING;
    const answer = isCurrent ? this.matches(key) : undefined;
    return (
      answer ??
      isSameKey(
        untrack(() => read(source)),
        key,
      )
    );
  }

  /** By the last value of the source. Undefined if it threw. */
  matches(key: Key): boolean | undefined {
    return this.#selected === BROKEN ? undefined : isSameKey(this.#selected, key);
  }

  observe(key: Key): unknown {
    // While the source throws, every look is a change.
    return this.matches(key) ?? {};
  }

  forget(key: Key, node: KeyNode<Key>): void {
    if (this.#nodes.get(key) === node && this.#nodes.delete(key) && this.#nodes.size === 0) {
      leaveSources(this);
      this.deps = this.depsTail = undefined;
    }
  }

  notify(): void {
    const before = this.#selected;
    if (this.#nodes.size > 0) {
      this.#follow();
    }
    const now = this.#selected;
    if (before === BROKEN || now === BROKEN) {
      [...this.#nodes.keys()].forEach((key) => this.#wake(key));
    } else if (before !== now) {
      this.#wake(before);
      this.#wake(now);
    }
  }

  /** Apart from `has`, whose key the closure would otherwise keep alive. */
  #cacheSource(): Computed<Key> {
    return new Computed(() => {
      renderTurn.get();
      return read(this.#source);
    });
  }

  #follow(): void {
    const outer = startTracking(this);
    try {
      this.#selected = read(this.#source);
    } catch {
      // Each reader meets the error itself, in `has`.
      this.#selected = BROKEN;
    }
    endTracking(this, outer);
    this.flags = (this.flags & ~(DIRTY | PENDING)) | WATCHING;
  }

  #wake(key: unknown): void {
    this.#nodes.get(key)?.wake();
  }
}

/**
 * Creates a function that tells whether a key is the selected key, for use in a long list.
 *
 * When the selection changes, only the code that asked about the old key or the new key runs again.
 * Keys are compared in the same way as the keys of a `Map`.
 *
 * @param source - A signal or a function that gives the selected key.
 * @returns A function that takes a key, and returns `true` while that key is selected.
 * @see docs/signals.md#selecting-one-item-of-many
 *
 * @example
 * const isSelected = selector(selectedId);
 * html`<tr ?data-selected=${() => isSelected(row.id)}></tr>`;
 */
export function selector<Key>(source: Live<Key>): (key: Key) => boolean {
  const selection = new Selection(source);
  return (key) => selection.has(key);
}
