/** One thing that can be chosen. */
export interface Choice {
  readonly value: string;
  /** By default, its value. */
  readonly label?: string;
  readonly disabled?: boolean;
}

/** Gives the choices for what has been typed. A string is both a value and its label. */
export type ChoiceSource = (
  text: string,
  options: { signal: AbortSignal },
) => readonly (Choice | string)[] | PromiseLike<readonly (Choice | string)[]>;

export const labelOf = ({ value, label }: Choice): string => label ?? value;

/** Letters whose marks Unicode does not take apart. */
const STRUCK: Record<string, string> = {
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
};

/** Without case or accents. */
export function plain(text: string): string {
  const letters = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
  return letters.replace(/[łøđħıßæœ]/g, (letter) => STRUCK[letter]);
}

export function choicesIn(host: Element): (Choice & { hidden: boolean })[] {
  return [...host.querySelectorAll('option')].map((option) => ({
    value: option.value,
    label: option.getAttribute('label') || option.text,
    hidden: option.hasAttribute('hidden'),
    disabled: option.matches(':disabled'),
  }));
}

/** How long typing must pause before a source is asked, in ms. */
const PAUSE = 150;

export async function ask(
  source: ChoiceSource,
  text: string,
  signal: AbortSignal,
): Promise<Choice[]> {
  if (text !== '') {
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
    signal.throwIfAborted();
  }
  const choices = await source(text, { signal });
  return choices.map((choice) => (typeof choice === 'string' ? { value: choice } : choice));
}
