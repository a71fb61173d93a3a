/** With the marks of direction and the spaces of no width that come along with pasted text. */
const SPACES = /[\p{White_Space}\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]+/gu;
const DIGIT = /\p{Nd}/u;
const OTHER_DIGITS = /[^\P{Nd}0-9]/gu;
/** The forms that Chinese, Japanese and Korean keyboards give to ASCII. */
const FULL_WIDTH = /[\uff01-\uff5e]/g;

const digitValues = new Map<string, string>();

/** Unicode has each script's ten digits in order, and some such runs follow each other. */
function valueOfDigit(digit: string): string {
  if (!digitValues.has(digit)) {
    const code = digit.codePointAt(0)!;
    let first = code;
    while (DIGIT.test(String.fromCodePoint(first - 1))) {
      first--;
    }
    digitValues.set(digit, String((code - first) % 10));
  }
  return digitValues.get(digit)!;
}

/** `text` with plain single spaces, and none at its ends. */
export function withPlainSpaces(text: string): string {
  return text.replace(SPACES, ' ').trim();
}

/** A typed number, date or id as an English keyboard would have given it. */
export function inAscii(text: string): string {
  return withPlainSpaces(text)
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(OTHER_DIGITS, valueOfDigit)
    .replaceAll('\u2212', '-')
    .replaceAll('\u066b', '.');
}
