/** With no more loads than this, a function runs again for each one that ends. */
const FEW = 8;
/** With more, it rests this many times as long as its last run took. */
const REST = 4;

/**
 * The time until the functions that read some loads run again. They cannot wait for all of those,
 * since one value may start other loads or make the rest needless. But a function that reads a whole
 * list's loads must not run for each of them, so it lets the ends that are close together add up.
 */
export class Wait {
  /** How many ms the functions' last runs took. */
  cost = 0;
  readonly over: Promise<void>;

  constructor(ends: (Promise<void> | undefined)[]) {
    const first = Promise.race(ends);
    this.over = ends.length <= FEW ? first : first.then(() => this.#rest(ends));
  }

  async #rest(ends: (Promise<void> | undefined)[]): Promise<void> {
    if (this.cost > 0) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      await Promise.race([
        Promise.all(ends),
        new Promise((resolve) => (timer = setTimeout(resolve, this.cost * REST))),
      ]);
      clearTimeout(timer);
    }
  }
}
