import type { Inspector } from './inspect.js';
import type { Boundary, Piece } from './output.js';

/** A boundary whose content has been sent, while some of it is still to come. */
export interface SentBoundary {
  readonly id: number;
  readonly piece: Boundary;
  readonly outer: SentBoundary | undefined;
  /** What is given up if its fallback replaces its content. */
  readonly inner: (Swap | SentBoundary)[];
}

/** Markup that will replace a region that has been sent. */
export interface Swap {
  readonly id: number;
  readonly pieces: Piece[];
  readonly isSvg: boolean;
  readonly isFallback: boolean;
  readonly boundary: SentBoundary | undefined;
}

/** The swaps that a stream still owes. It looks only at those in which something has arrived. */
export class Swaps {
  #inspector: Inspector;
  /** Each with its place in the order in which they were added. */
  #owed = new Map<Swap, number>();
  #added = 0;
  #changed = new Set<Swap>();
  /** Those that are being looked at, with the earliest last. */
  #batch: Swap[] = [];

  constructor(inspector: Inspector) {
    this.#inspector = inspector;
  }

  get isEmpty(): boolean {
    return this.#owed.size === 0;
  }

  add(swap: Swap): void {
    this.#owed.set(swap, this.#added++);
    swap.boundary?.inner.push(swap);
    this.#changed.add(swap);
    this.#inspector.inspect(swap.pieces).watchers.add(() => this.#changed.add(swap));
  }

  takeReady(): Swap | undefined {
    for (let swap; (swap = this.#nextChanged());) {
      if (!this.#owed.has(swap)) {
        continue;
      }
      const found = this.#inspector.inspect(swap.pieces);
      if (found.hasFailed && swap.boundary !== undefined) {
        this.#replace(swap.boundary, found.firstError());
      } else if (!found.isPending) {
        this.#owed.delete(swap);
        return swap;
      }
    }
  }

  #nextChanged(): Swap | undefined {
    if (this.#batch.length === 0) {
      this.#batch = [...this.#changed]
        .filter((swap) => this.#owed.has(swap))
        .sort((one, other) => this.#owed.get(other)! - this.#owed.get(one)!);
      this.#changed.clear();
    }
    return this.#batch.pop();
  }

  #replace({ id, piece, outer, inner }: SentBoundary, error: unknown): void {
    const dropped = inner.splice(0);
    // The list grows meanwhile.
    for (const each of dropped) {
      if ('inner' in each) {
        each.inner.splice(0).forEach((nested) => dropped.push(nested));
      } else {
        this.#owed.delete(each);
      }
    }
    const pieces = piece.fallback(error);
    this.add({ id, pieces, isSvg: piece.isSvg, isFallback: true, boundary: outer });
  }
}
