// A collator cannot search inside a text, so it is asked once about each letter, and texts are folded
// to keys in which equal letters are the same character.

/**
 * The scripts whose marks people leave out. A collator would also drop those that make another
 * word, such as the voicing of kana and the tones of Thai.
 */
const FORGIVING = /^[\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{scx=Arab}\p{sc=Hebr}\p{Nd}]/u;
const LETTER = /\P{M}\p{M}+|[^ -~]/gu;
const PLAIN = /^[!-~]+( [!-~]+)*$/;

/** Without the differences that only a typesetter makes. */
export function tidy(text: string): string {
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

/** Folds by the rules of one language. */
export class Folding {
  #language: string;
  #isLoose: boolean;
  /** For sorting, "ü" is a German "u". Only for searching are the forms of an Arabic letter one. */
  #collators: Intl.Collator[];
  /** One spelling of each letter that has been met. */
  #letters = [...'abcdefghijklmnopqrstuvwxyz0123456789', '', 'aa', 'ae', 'oe'];
  #folded = new Map<string, string>();

  /** A loose one also finds a Hangul syllable from the part of it that has been typed, and a word without its apostrophes. */
  constructor(language: string, isLoose = false) {
    this.#language = language;
    this.#isLoose = isLoose;
    this.#collators = (['sort', 'search'] as const).map(
      (usage) => new Intl.Collator(language, { usage, sensitivity: 'base' }),
    );
  }

  lower(text: string): string {
    const tidied = tidy(text);
    // The slower method differs only for the dot of an "i".
    return /[Iİ]/.test(tidied) ? tidied.toLocaleLowerCase(this.#language) : tidied.toLowerCase();
  }

  /** Without case, accents or typography. */
  key(text: string): string {
    const lower = this.lower(text);
    return (this.#isLoose ? lower.replaceAll("'", '') : lower).replace(LETTER, (letter) => {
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
