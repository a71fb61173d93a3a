/**
 * One choice that the `source` of a `<sconce-combobox>` returns.
 *
 * @see docs/elements/combobox.md#choices-from-a-server
 */
export interface Choice {
  /** The text that the form submits for this choice. */
  readonly value: string;
  /**
   * The text that the user sees.
   *
   * @defaultValue The `value`.
   */
  readonly label?: string;
  /**
   * Shows the choice, but does not let the user choose it.
   *
   * @defaultValue `false`
   */
  readonly disabled?: boolean;
  /** The heading under which the choice is shown. */
  readonly group?: string;
}

/**
 * The type of a combobox's `source`: a function that returns the choices for the typed text, or a
 * promise of the choices. A string is both a value and its label. `options.signal` aborts when the
 * answer is no longer wanted.
 *
 * @see docs/elements/combobox.md#choices-from-a-server
 */
export type ChoiceSource = (
  text: string,
  options: { signal: AbortSignal },
) => readonly (Choice | string)[] | PromiseLike<readonly (Choice | string)[]>;

/** A choice as the element keeps it, whether it comes from an `<option>` or from a source. */
export interface Entry {
  readonly value: string;
  readonly label: string;
  readonly isDisabled: boolean;
  readonly group: string | undefined;
  /** Tells groups apart, since two `<optgroup>`s may have one label. */
  readonly groupKey: unknown;
  readonly option?: HTMLOptionElement;
}

/** Values may repeat, and an option's entry is made anew when the options change. */
export const keyOf = (entry: Entry): object => entry.option ?? entry;

/** The members of a group come together, where the first of them stands. */
export function entriesOf(choices: readonly (Choice | string)[]): Entry[] {
  const runs = new Map<unknown, Entry[]>();
  for (const choice of choices) {
    const { value, label, disabled, group }: Choice =
      choice && typeof choice === 'object' ? choice : { value: choice };
    if (value === undefined || value === null) {
      throw new TypeError(
        `<sconce-combobox>: source gave a choice with no value: ${JSON.stringify(choice)}. Give each a value.`,
      );
    }
    const entry: Entry = {
      value: String(value),
      label: String(label ?? value),
      isDisabled: Boolean(disabled),
      group: group || undefined,
      groupKey: group || undefined,
    };
    const run = runs.get(group || entry) ?? [];
    run.push(entry);
    runs.set(group || entry, run);
  }
  return [...runs.values()].flat();
}
