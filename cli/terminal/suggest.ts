import { closest, distance } from 'fastest-levenshtein';

/** A sentence with a space before it that names the likeliest of `choices`, or `''` if none is near. */
export function suggest(typed: string, choices: string[]): string {
  const lettersOf = (word: string): string => [...word].sort().join('');
  const swapped = choices.find(
    (choice) => lettersOf(choice) === lettersOf(typed) && distance(typed, choice) === 2,
  );
  const best = swapped ?? (closest(typed, choices) as string | undefined);
  // In a short word, two changes make any other.
  const most = typed.length < 5 ? 1 : 2;
  const isNear = best !== undefined && (best === swapped || distance(typed, best) <= most);
  return isNear ? ` Did you mean "${best}"?` : '';
}
