import { affects, type Change, type Read } from './changes.js';

export interface Reader {
  reads: readonly Read[];
  invalidate(): void;
}

/** Finds those whom a change affects, without a look at the others. */
export class ReaderIndex {
  /** By table, and then by a read's first key, or '' if it has none. */
  #tables = new Map<string, Map<string, Set<Reader>>>();

  /** The names of the tables that have readers. */
  get tables(): string[] {
    return [...this.#tables].flatMap(([name, byKey]) => (byKey.size > 0 ? name : []));
  }

  move(reader: Reader, reads: readonly Read[]): void {
    for (const { table, keys } of reader.reads) {
      const byKey = this.#tables.get(table)!;
      const readers = byKey.get(keys[0] ?? '');
      if (readers?.delete(reader) && readers.size === 0) {
        byKey.delete(keys[0] ?? '');
      }
    }
    reader.reads = reads;
    for (const { table, keys } of reads) {
      const byKey = this.#tables.get(table) ?? new Map<string, Set<Reader>>();
      this.#tables.set(table, byKey);
      byKey.set(keys[0] ?? '', (byKey.get(keys[0] ?? '') ?? new Set<Reader>()).add(reader));
    }
  }

  invalidate(change: Change): void {
    const byKey = this.#tables.get(change.table);
    const keys = change.rows.length === 0 ? byKey?.keys() : new Set(['', ...change.rows.flat()]);
    for (const key of keys ?? []) {
      for (const reader of byKey?.get(key) ?? []) {
        if (reader.reads.some((read) => affects(change, read))) {
          reader.invalidate();
        }
      }
    }
  }
}
