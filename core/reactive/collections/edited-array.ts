/** A splice, without its items. */
export type Edit = [index: number, removed: number, added: number];

/** A reader that is further behind than this does better to start over. */
export const MAX_EDITS = 2048;

/** The key of the method by which `each` follows a collection. */
export const EDITED = /* @__PURE__ */ Symbol();

/** A list or a map whose edits `each` can follow. */
export interface Editable<Item> {
  [EDITED](): EditedArray<Item>;
}

/** An array that remembers where it was last edited. It holds on to no item that has left. */
export class EditedArray<Item> {
  items: Item[];
  /** How many edits there have been. */
  version = 0;
  #log: Edit[] = [];

  constructor(items: Item[]) {
    this.items = items;
  }

  splice(index: number, count: number, added: readonly Item[]): Item[] {
    const removed = this.items.splice(index, count, ...added);
    this.version++;
    if (this.#log.push([index, removed.length, added.length]) > 2 * MAX_EDITS) {
      this.#log.splice(0, MAX_EDITS);
    }
    return removed;
  }

  /** Undefined if they are too many. */
  editsSince(version: number): Edit[] | undefined {
    const count = this.version - version;
    return count > MAX_EDITS ? undefined : this.#log.slice(this.#log.length - count);
  }
}
