import { Branch, currentBranch, runInBranch } from './branch.js';
import type { Frame } from './frame.js';

interface Entry {
  readonly inputs: unknown[];
  readonly result: unknown;
  readonly branch: Branch;
}

/** Siblings come back in the same order, so a match is near the front or not there. */
const SEARCH_DEPTH = 32;

/**
 * What a function that is still waiting has rendered so far. It runs again when its data is there,
 * and gets the components and views that it gives the same inputs from here, with their loads.
 */
export class Memo {
  #outer: Memo | undefined;
  #earlier = new Map<unknown, Entry[]>();
  #current: [key: unknown, Entry][] = [];

  constructor(outer: Memo | undefined) {
    this.#outer = outer;
  }

  startPass(): void {
    for (const [key, entry] of this.#current.splice(0).reverse()) {
      const entries = this.#earlier.get(key) ?? [];
      this.#earlier.set(key, entries);
      entries.push(entry);
    }
  }

  recall<Result>(key: unknown, inputs: unknown[], make: () => Result): Result {
    let entry = this.#take(key, inputs);
    if (entry === undefined) {
      const branch = new Branch(currentBranch());
      entry = { inputs, result: runInBranch(branch, make), branch };
    } else {
      entry.branch.takeOver();
    }
    this.#keep(key, entry);
    return entry.result as Result;
  }

  #take(key: unknown, inputs: unknown[]): Entry | undefined {
    const entries = this.#earlier.get(key) ?? [];
    for (
      let index = entries.length - 1;
      index >= Math.max(0, entries.length - SEARCH_DEPTH);
      index--
    ) {
      const before = entries[index].inputs;
      if (
        before.length === inputs.length &&
        before.every((input, at) => Object.is(input, inputs[at]))
      ) {
        return entries.splice(index, 1)[0];
      }
    }
    return this.#outer && this.#outer.#take(key, inputs);
  }

  #keep(key: unknown, entry: Entry): void {
    this.#current.push([key, entry]);
    if (this.#outer !== undefined) {
      this.#outer.#keep(key, entry);
    }
  }
}

/** What `make` gives, or gave in an earlier pass for the same `key`, inputs and surroundings. */
export function remember<Result>(
  frame: Frame,
  key: unknown,
  inputs: unknown[],
  make: () => Result,
): Result {
  const all = [...inputs, frame.select?.value, frame.routing];
  for (let provided = frame.provided; provided !== undefined; provided = provided.outer) {
    all.push(provided.context, provided.value);
  }
  return frame.memo!.recall(key, all, make);
}
