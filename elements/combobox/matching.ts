// Compares text with labels. A collator cannot search inside a text, so it is asked once about each
// letter, and labels are folded to keys in which equal letters are the same character.
import { closest } from '../selectors.js';
import type { Entry } from './choices.js';

/**
 * The scripts whose marks people leave out. A collator would also drop those that make another
 * word, such as the voicing of kana and the tones of Thai.
 */
const FORGIVING = /^[\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{scx=Arab}\p{sc=Hebr}\p{Nd}]/u;
const LETTER = /\P{M}\p{M}+|[^ -~]/gu;
const PLAIN = /^[!-~]+( [!-~]+)*$/;

/** Without the differences that only a typesetter makes. */
function tidy(text: string): string {
  return PLAIN.test(text)
    ? text
    : text
        .replace(/[‘’‚‛ʻʼ´′׳]/g, "'")
        .replace(/[“”„‟«»″״]/g, '"')
        .replace(/[\p{Pd}−]/gu, '-')
        .replace(/\p{DI}/gu, '')
        .normalize('NFKC')
        .replace(/\s+/g, ' ')
        .trim();
}

/** The nearest `lang`, through shadow roots. Failing that it is English, whose rules are Unicode's plain ones. */
export function languageOf(element: Element): string {
  const marked = closest(element, '[lang]');
  if (marked === null) {
    const { host } = Node.prototype.getRootNode.call(element) as Partial<ShadowRoot>;
    return host?.nodeType ? languageOf(host) : 'en';
  }
  try {
    const tag = Element.prototype.getAttribute.call(marked, 'lang')!;
    return Intl.Collator.supportedLocalesOf(tag.replaceAll('_', '-'))[0] ?? 'en';
  } catch {
    return 'en';
  }
}

/** Matches by the rules of one language. */
export class Matcher {
  #language: string;
  #isLoose: boolean;
  /** For sorting, "ü" is a German "u". Only for searching are the forms of an Arabic letter one. */
  #collators: Intl.Collator[];
  /** One spelling of each letter that has been met. */
  #letters = [...'abcdefghijklmnopqrstuvwxyz0123456789', '', 'aa', 'ae', 'oe'];
  #folded = new Map<string, string>();
  #keys = new WeakMap<readonly Entry[], string[]>();

  /** A loose one also finds a Hangul syllable from the part of it that has been typed. */
  constructor(language: string, isLoose = false) {
    this.#language = language;
    this.#isLoose = isLoose;
    this.#collators = (['sort', 'search'] as const).map(
      (usage) => new Intl.Collator(language, { usage, sensitivity: 'base' }),
    );
  }

  /** The entries whose labels hold `text`. */
  filter(entries: readonly Entry[], text: string): Entry[] {
    const key = this.#key(text);
    const keys = this.#keysOf(entries);
    return entries.filter((_, index) => keys[index].includes(key));
  }

  /** The entry whose label is closest to being `text`. There is none if two are as close. */
  named(entries: readonly Entry[], text: string): Entry | undefined {
    const key = this.#key(text);
    const keys = this.#keysOf(entries);
    const alike = entries.filter((_, index) => keys[index] === key);
    const { compare } = new Intl.Collator(this.#language, { sensitivity: 'accent' });
    const tests: ((label: string) => boolean)[] = [
      (label) => label.normalize() === text.trim().normalize(),
      (label) => tidy(label) === tidy(text),
      (label) => this.#lower(label) === this.#lower(text),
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
    const key = this.#key(text);
    const found =
      usable.find(({ value }) => value === text) ??
      this.named(entries, text) ??
      usable.find(({ value }) => this.#key(value) === key);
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
      ).map((name) => this.#key(name));
    const wanted = namesOf(text);
    return usable.find(({ value, label }) =>
      [...namesOf(value), this.#key(label)].some((name) => wanted.includes(name)),
    );
  }

  #keysOf(entries: readonly Entry[]): string[] {
    const keys = this.#keys.get(entries) ?? entries.map(({ label }) => this.#key(label));
    this.#keys.set(entries, keys);
    return keys;
  }

  #lower(text: string): string {
    const tidied = tidy(text);
    // The slower method differs only for the dot of an "i".
    return /[Iİ]/.test(tidied) ? tidied.toLocaleLowerCase(this.#language) : tidied.toLowerCase();
  }

  #key(text: string): string {
    return this.#lower(text).replace(LETTER, (letter) => {
      const folded = this.#folded.get(letter) ?? this.#fold(letter);
      this.#folded.set(letter, folded);
      return folded;
    });
  }

  #fold(letter: string): string {
    if (!FORGIVING.test(letter)) {
      return letter
        .replace(/[ァ-ヶ]/, (katakana) => String.fromCharCode(katakana.charCodeAt(0) - 0x60))
        .normalize(this.#isLoose && /[가-힣]/.test(letter) ? 'NFD' : 'NFC');
    }
    // By way of its capital, "ß" is "ss", and "ı" is "i" in all but the Turkic languages.
    const plain = letter.toLocaleUpperCase(this.#language).toLocaleLowerCase(this.#language);
    for (const { compare } of this.#collators) {
      const known = this.#letters.find((other) => compare(other, plain) === 0);
      if (known !== undefined) {
        return known;
      }
    }
    this.#letters.push(plain);
    return plain;
  }
}
