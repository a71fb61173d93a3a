import * as v from 'valibot';

// A message completes its field's name, as in "Title can't be blank". The API sends it as it is.
export const BLANK = "can't be blank";
export const INVALID = 'is invalid';

/** Any text that PostgreSQL can store. */
export const text = v.pipe(
  v.string(({ input }) => (input === null || input === undefined ? BLANK : 'must be text')),
  v.regex(/^[^\0\p{Surrogate}]*$/u, 'has a character that cannot be stored'),
);

export const tooLong = (most: number): string => `is too long (at most ${most} characters)`;

/** Text that is kept as it was typed, because spaces mean something in Markdown. */
export const passage = (most: number): v.GenericSchema<string> =>
  v.pipe(text, v.regex(/\S/, BLANK), v.maxLength(most, tooLong(most)));

export const line = (most: number): v.GenericSchema<string> =>
  v.pipe(text, v.trim(), passage(most));

/** A browser resolves "." and ".." in a URL, so no link could lead to such a name. */
export const linkable = (most: number): v.GenericSchema<string> =>
  v.pipe(line(most), v.regex(/^(?!\.\.?$)\P{Cc}*$/u, INVALID));

// Forms and URLs send only text, so these two take text as well.

export const flag = v.pipe(
  v.union([v.boolean(), v.picklist(['true', 'false'])], 'must be true or false'),
  v.transform((value) => String(value) === 'true'),
);

export function wholeNumber(least: number, most: number): v.GenericSchema<number | string, number> {
  const message = `must be a whole number from ${least} to ${most}`;
  return v.pipe(
    v.union([v.number(), v.pipe(v.string(), v.digits(message))], message),
    v.transform(Number),
    v.integer(message),
    v.minValue(least, message),
    v.maxValue(most, message),
  );
}

/** An object whose missing fields count as blank. */
export const fields = <Entries extends v.ObjectEntries>(
  entries: Entries,
): v.ObjectSchema<Entries, string> => v.object(entries, BLANK);
