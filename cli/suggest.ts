import { closest, distance } from 'fastest-levenshtein';

/** A sentence with a space before it that names the likeliest of `choices`, or `''` if none is near. */
export function suggest(typed: string, choices: string[]): string {
  const best = closest(typed, choices);
  return distance(typed, best) <= 2 ? ` Did you mean "${best}"?` : '';
}
