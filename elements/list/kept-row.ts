import type { Range } from './layout.js';

type Keys = readonly unknown[];

/** A row's index among the old keys, and among the new. */
interface Move {
  readonly from: number;
  readonly to: number;
}

/** A `Set` holds no more than about twice this. */
const SET_SIZE = 2 ** 23;

/**
 * The row by which the user keeps their place when the keys change: the first that is left, from
 * the view on. It is `'reordered'` if the rows in view have changed places with any others, since
 * there is then no place to keep.
 */
export function keptRow(before: Keys, after: Keys, view: Range): Move | 'reordered' | undefined {
  const moveOf = (from: number): Move => ({
    from,
    to: after[from] === before[from] ? from : after.indexOf(before[from]),
  });
  const moves = before
    .slice(view.start, view.end)
    .map((_key, at) => moveOf(view.start + at))
    .filter(({ to }) => to >= 0);
  if (moves.length === 0) {
    const next = firstShared(before.slice(view.end), after);
    if (next < 0) {
      return undefined;
    }
    moves.push(moveOf(view.end + next));
  }
  const isReordered =
    moves.some(({ to }, at) => at > 0 && to < moves[at - 1].to) ||
    isPassed(before, after, moves[0]) ||
    isPassed(before, after, moves.at(-1)!);
  return isReordered ? 'reordered' : moves[0];
}

/** Whether any key has gone from one side of a row to the other. */
function isPassed(before: Keys, after: Keys, { from, to }: Move): boolean {
  // The neighbours that came along are skipped. After most changes, that leaves little.
  let [up, down] = [0, 1];
  while (up < Math.min(from, to) && before[from - up - 1] === after[to - up - 1]) {
    up++;
  }
  while (from + down < before.length && before[from + down] === after[to + down]) {
    down++;
  }
  return (
    overlap(before.slice(0, from - up), after.slice(to + down)) ||
    overlap(before.slice(from + down), after.slice(0, to - up))
  );
}

function overlap(one: Keys, other: Keys): boolean {
  return (one.length > other.length ? firstShared(one, other) : firstShared(other, one)) >= 0;
}

/** The index of the first of `keys` that is among `others`, or -1. */
function firstShared(keys: Keys, others: Keys): number {
  let first = keys.length;
  for (let start = 0; start < others.length && first > 0; start += SET_SIZE) {
    const some = new Set(others.slice(start, start + SET_SIZE));
    first = keys.findIndex((key, index) => index === first || some.has(key));
    first = first < 0 ? keys.length : first;
  }
  return first < keys.length ? first : -1;
}
