import { DERIVED } from '../flags.js';
import { checkReader, markReaders, refresh, track, tracker } from '../graph.js';
import { KeyNode, type KeyTable } from '../key-node.js';

/** The readers of one question, such as `has`, by the key that they asked about. */
export class KeyReaders<Key, Answer> implements KeyTable<Key> {
  readonly observe: (key: Key) => Answer;
  #nodes = new Map<Key, KeyNode<Key>>();
  /** Stands for every key, for the computeds that sleep: their nodes have left the table. */
  #anyKey = { flags: 0 };

  constructor(observe: (key: Key) => Answer) {
    this.observe = observe;
  }

  read(key: Key): Answer {
    if (__CHECK_COPIES__) {
      checkReader();
    }
    if (tracker !== undefined) {
      const node = this.#nodes.get(key) ?? new KeyNode(this, key);
      this.#nodes.set(key, node);
      this.#anyKey.flags |= tracker.flags & DERIVED;
      refresh(node);
      track(node);
    }
    return this.observe(key);
  }

  wake(key: Key): void {
    markReaders(this.#anyKey);
    this.#nodes.get(key)?.wake();
  }

  wakeAll(): void {
    markReaders(this.#anyKey);
    [...this.#nodes.values()].forEach((node) => node.wake());
  }

  forget(key: Key, node: KeyNode<Key>): void {
    if (this.#nodes.get(key) === node) {
      this.#nodes.delete(key);
    }
  }
}
