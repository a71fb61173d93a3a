/**
 * The positions of a longest increasing subsequence of `values`, in order.
 * These rows can stay where they are; moving the others is the fewest moves.
 */
export function longestRun(values: ArrayLike<number>): number[] {
  /** For each length, where the run of that length with the lowest last value ends. */
  const ends: number[] = [];
  const predecessors = new Int32Array(values.length);
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    let low = 0;
    let high = ends.length;
    if (high > 0 && values[ends[high - 1]] < value) {
      low = high;
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[ends[middle]] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    predecessors[position] = low > 0 ? ends[low - 1] : -1;
    ends[low] = position;
  }
  for (let length = ends.length - 1; length > 0; length--) {
    ends[length - 1] = predecessors[ends[length]];
  }
  return ends;
}
