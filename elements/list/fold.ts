import { closest } from '../selectors.js';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const BEYOND_ASCII = /[^\0-\x7f]/gu;

/**
 * Gives a function that spells alike the texts which the collation of `language` finds equal, apart
 * from case and accents. A collator cannot look inside a text, and is too slow to ask about each
 * part of one, so it is asked once about each character.
 */
export function folding(language: string | undefined): (text: string) => string {
  const { compare } = new Intl.Collator(language, { sensitivity: 'base' });
  // In Turkish, the lower case of I is not i.
  const hasDotlessI = compare('I', 'i') !== 0;
  // Keyboards have one kind of apostrophe, quotation mark and dash.
  const known = new Map(
    ["'‘’ʼ", '"“”„', '-‐–—−'].flatMap(([plain, ...others]) => others.map((one) => [one, plain])),
  );
  /** One spelling of each letter that has been met, in the collator's order. */
  let spellings: string[] | undefined;

  function spell(character: string): string {
    // The pairs are for such letters as ß and æ.
    spellings ??= [
      '',
      ...'0123456789',
      ...LETTERS.flatMap((first) => [first, ...LETTERS.map((second) => first + second)]),
    ].sort(compare);
    let [low, high] = [0, spellings.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(spellings[middle], character) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (low === spellings.length || compare(spellings[low], character) !== 0) {
      spellings.splice(low, 0, character);
    }
    known.set(character, spellings[low]);
    return spellings[low];
  }

  return (text) => {
    const normal = text.normalize('NFKC');
    return (hasDotlessI ? normal.toLocaleLowerCase('tr') : normal.toLowerCase()).replace(
      BEYOND_ASCII,
      (character) => known.get(character) ?? spell(character),
    );
  };
}

/** The language of `element`, if the page gives a valid one. */
export function languageOf(element: Element): string | undefined {
  const marked = closest(element, '[lang]');
  const { host } = Node.prototype.getRootNode.call(element) as ShadowRoot;
  if (!marked) {
    return host instanceof Element ? languageOf(host) : undefined;
  }
  try {
    return Intl.getCanonicalLocales(Element.prototype.getAttribute.call(marked, 'lang')!)[0];
  } catch {
    return undefined;
  }
}
