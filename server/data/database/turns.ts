/** Lets a few in at a time, in the order in which they came. */
export class Turns {
  #free: number;
  #waiting = new Set<() => void>();

  constructor(size: number) {
    this.#free = size;
  }

  /** Resolves to the function that ends the turn. Only its first call counts. */
  async take(): Promise<() => void> {
    if (this.#free > 0) {
      this.#free--;
    } else {
      await new Promise<void>((resolve) => this.#waiting.add(resolve));
    }
    let isOver = false;
    return () => {
      const [next] = this.#waiting;
      if (isOver) {
        return;
      }
      isOver = true;
      if (next === undefined) {
        this.#free++;
      } else {
        this.#waiting.delete(next);
        next();
      }
    };
  }
}
