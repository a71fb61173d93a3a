const range = (count) => Array.from({ length: count }, (_, index) => index);

/** `build` returns the nodes that effects watch; `sum` is what they must add up to for a value. */
export const graphs = {
  'Deep: a chain of 500': {
    writes: 1000,
    build: ({ computed, read }, source) => [
      range(500).reduce((previous) => computed(() => read(previous) + 1), source),
    ],
    sum: (value) => value + 500,
  },
  'Wide: 1,000 computeds, an effect each': {
    writes: 300,
    build: ({ computed, read }, source) =>
      range(1000).map((index) => computed(() => read(source) + index)),
    sum: (value) => value * 1000 + 499_500,
  },
  'Diamond: 100 sides, one join': {
    writes: 5000,
    build({ computed, read }, source) {
      const sides = range(100).map((index) => computed(() => read(source) + index));
      return [computed(() => sides.reduce((sum, side) => sum + read(side), 0))];
    },
    sum: (value) => value * 100 + 4950,
  },
};

export const SHARES = 'Shares: 4,000 of one total, read outside an effect';

/** Returns 4,000 signals, and for each a computed of its share in their total. */
export function buildShares({ signal, computed, read }) {
  const amounts = range(4000).map((index) => signal(index + 1));
  const total = computed(() => amounts.reduce((sum, amount) => sum + read(amount), 0));
  return { amounts, shares: amounts.map((amount) => computed(() => read(amount) / read(total))) };
}
