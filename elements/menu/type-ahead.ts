import { languageOf } from '../language.js';
import { attributeOf } from '../selectors.js';
import { shownText } from '../shown-tree.js';

/** After a pause of this many milliseconds, a key starts a new search. */
const PAUSE = 1000;

function startsWith(item: Element, typed: string, collator: Intl.Collator): boolean {
  const name = shownText(item) || (attributeOf(item, 'aria-label') ?? '');
  // Also past an emoji or a quotation mark at its start.
  return [name, name.replace(/^[^\p{L}\p{N}]+/u, '')].some((text) => {
    // Equal texts may differ in length, as "ß" and "ss" do.
    for (let length = 1; length <= Math.min(text.length, typed.length * 3); length++) {
      if (collator.compare(text.slice(0, length), typed) === 0) {
        return true;
      }
    }
    return false;
  });
}

/** Finds an item by the first letters of its text, as a `<select>` does. */
export class TypeAhead {
  #typed = '';
  #time = 0;

  reset(): void {
    this.#typed = '';
  }

  /** `at` is the index of the item that has the focus, or -1. */
  find(
    { key, timeStamp }: KeyboardEvent,
    items: HTMLElement[],
    at: number,
  ): HTMLElement | undefined {
    const typed = (this.#typed = (timeStamp - this.#time < PAUSE ? this.#typed : '') + key);
    this.#time = timeStamp;
    if (typed === ' ' || items.length === 0) {
      return undefined;
    }
    const collator = new Intl.Collator(languageOf(items[0]), {
      usage: 'search',
      sensitivity: 'base',
    });
    // One letter, again and again, goes through the items that start with it.
    const isCycling = [...typed].every((letter) => collator.compare(letter, key) === 0);
    const from = isCycling ? at + 1 : Math.max(at, 0);
    return [...items.slice(from), ...items.slice(0, from)].find((item) =>
      startsWith(item, isCycling ? key : typed, collator),
    );
  }
}
