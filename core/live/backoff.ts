/**
 * How long to wait after `failures` in a row, in ms. It doubles from 250 up to `longest`. Up to
 * half is taken off at random, so that those who failed together do not come back together.
 */
export function backoff(failures: number, longest = 10_000): number {
  return Math.min(longest, 125 * 2 ** failures) * (1 - Math.random() / 2);
}
