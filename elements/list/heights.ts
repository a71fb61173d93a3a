/** The heights of all rows. Sums and searches take logarithmic time, by a Fenwick tree. */
export class Heights {
  readonly count: number;
  #own: Float64Array;
  #sums: Float64Array;

  constructor(count: number, heightOf: (index: number) => number) {
    this.count = count;
    const own = (this.#own = new Float64Array(count));
    const sums = (this.#sums = new Float64Array(count + 1));
    for (let node = 1; node <= count; node++) {
      sums[node] += own[node - 1] = heightOf(node - 1);
      const parent = node + (node & -node);
      if (parent <= count) {
        sums[parent] += sums[node];
      }
    }
  }

  get total(): number {
    return this.topOf(this.count);
  }

  set(index: number, height: number): void {
    const change = height - this.#own[index];
    this.#own[index] = height;
    for (let node = index + 1; change !== 0 && node <= this.count; node += node & -node) {
      this.#sums[node] += change;
    }
  }

  topOf(index: number): number {
    let top = 0;
    for (let node = index; node > 0; node -= node & -node) {
      top += this.#sums[node];
    }
    return top;
  }

  /** The row at `position`, or the nearest. */
  indexAt(position: number): number {
    let index = 0;
    for (let step = 1 << (31 - Math.clz32(this.count | 1)); step > 0; step >>= 1) {
      if (index + step <= this.count && this.#sums[index + step] <= position) {
        index += step;
        position -= this.#sums[index];
      }
    }
    return Math.max(0, Math.min(index, this.count - 1));
  }
}
