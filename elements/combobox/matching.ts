// Compares text with labels.
import { Folding, tidy } from '../folding.js';
import type { Entry } from './choices.js';

/** Matches by the rules of one language. */
export class Matcher {
  #language: string;
  #folding: Folding;
  #keys = new WeakMap<readonly Entry[], string[]>();

  /** A loose one is for text that is still being typed. */
  constructor(language: string, isLoose = false) {
    this.#language = language;
    this.#folding = new Folding(language, isLoose);
  }

  /** The entries whose labels hold `text`. */
  filter(entries: readonly Entry[], text: string): Entry[] {
    const key = this.#folding.key(text);
    const keys = this.#keysOf(entries);
    return entries.filter((_, index) => keys[index].includes(key));
  }

  /** The entry whose label is closest to being `text`. There is none if two are as close. */
  named(entries: readonly Entry[], text: string): Entry | undefined {
    const key = this.#folding.key(text);
    const keys = this.#keysOf(entries);
    const alike = entries.filter((_, index) => keys[index] === key);
    const { compare } = new Intl.Collator(this.#language, { sensitivity: 'accent' });
    const tests: ((label: string) => boolean)[] = [
      (label) => label.normalize() === text.trim().normalize(),
      (label) => tidy(label) === tidy(text),
      (label) => this.#folding.lower(label) === this.#folding.lower(text),
      (label) => compare(tidy(label), tidy(text)) === 0,
      () => true,
    ];
    const best = tests
      .map((test) => alike.filter(({ label }) => test(label)))
      .find((found) => found.length > 0);
    // A disabled label still wins, so that its neighbour is not taken for it.
    const usable = best?.filter(({ isDisabled }) => !isDisabled) ?? [];
    return usable.every(({ value }) => value === usable[0].value) ? usable[0] : undefined;
  }

  /** The entry that autofill means by `text`: a value, a label, or a country's code or name. */
  filled(entries: readonly Entry[], text: string, isCountry: boolean): Entry | undefined {
    const usable = entries.filter(({ isDisabled }) => !isDisabled);
    const key = this.#folding.key(text);
    const found =
      usable.find(({ value }) => value === text) ??
      this.named(entries, text) ??
      usable.find(({ value }) => this.#folding.key(value) === key);
    if (found || !isCountry) {
      return found;
    }
    const regions = [this.#language, undefined, 'en'].map(
      (language) => new Intl.DisplayNames(language, { type: 'region' }),
    );
    const namesOf = (code: string): string[] =>
      (/^[a-z]{2}$/i.test(code)
        ? regions.map((names) => names.of(code.toUpperCase())!)
        : [code]
      ).map((name) => this.#folding.key(name));
    const wanted = namesOf(text);
    return usable.find(({ value, label }) =>
      [...namesOf(value), this.#folding.key(label)].some((name) => wanted.includes(name)),
    );
  }

  #keysOf(entries: readonly Entry[]): string[] {
    const keys = this.#keys.get(entries) ?? entries.map(({ label }) => this.#folding.key(label));
    this.#keys.set(entries, keys);
    return keys;
  }
}
