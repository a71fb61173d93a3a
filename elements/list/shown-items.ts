import { computed, type ReadonlySignal } from 'sconce';
import { Folding } from '../folding.js';
import { warn } from '../warn.js';
import { allTextOf, parsePath, textOf, valueAt } from './item-data.js';

type Test = (item: unknown, index: number) => boolean;

/** Each of these may read signals. */
interface Sources {
  items(): readonly unknown[];
  filter(): unknown;
  search(): unknown;
  /** The paths to search, or undefined for all. */
  fields(): readonly string[][] | undefined;
  language(): string | undefined;
}

/** The tests that the entries of `filter` stand for. */
function testsOf(filter: unknown, items: readonly unknown[]): Test[] {
  if (typeof filter !== 'object' || Symbol.iterator in filter!) {
    throw new TypeError('<sconce-list>: filter must be a plain object of paths and values.');
  }
  return Object.entries(filter!).flatMap(([name, given]): Test[] => {
    const path = parsePath(name);
    const wanted = new Set([given].flat().map(textOf));
    wanted.delete('');
    if (wanted.size === 0) {
      if (__DEV__ && [given].flat().some((one) => Object(one) === one)) {
        warn(
          'unknown-path',
          `<sconce-list>: filter has an object for "${name}", which is ignored. ` +
            'For a value inside an object, give its path, such as "customer.name".',
        );
      }
      return [];
    }
    if (__DEV__ && items.length > 0 && items.every((item) => valueAt(item, path) === undefined)) {
      warn(
        'unknown-path',
        `<sconce-list>: filter has "${name}", which no item has, so no row is left. ` +
          'Correct the path, or leave the entry out.',
      );
    }
    const isWanted = (value: unknown): boolean => wanted.has(textOf(value));
    return [
      (item) => {
        const value = valueAt(item, path);
        return Array.isArray(value) ? value.some(isWanted) : isWanted(value);
      },
    ];
  });
}

/** The items that `filter` and `search` leave. With neither, it is the array itself. */
export function shownItems(sources: Sources): ReadonlySignal<readonly unknown[]> {
  const items = computed(() => {
    const all = sources.items();
    if (!Array.isArray(all)) {
      throw new TypeError('<sconce-list>: items must be an array.');
    }
    return all;
  });
  const language = computed(sources.language);
  const folding = computed(() => new Folding(language.get() ?? 'en'));
  // Worked out at the first search, and kept for the keys that follow.
  const texts = computed(() => {
    const [fields, folded] = [sources.fields(), folding.get()];
    return items
      .get()
      .map((item) =>
        folded.key(fields?.map((path) => textOf(valueAt(item, path))).join(' ') ?? allTextOf(item)),
      );
  });
  const filterTests = computed(() => testsOf(sources.filter() ?? {}, items.get()));

  return computed(() => {
    const tests = [...filterTests.get()];
    const search = textOf(sources.search()).trim();
    if (search !== '') {
      const [words, all] = [folding.get().key(search).split(' '), texts.get()];
      tests.push((_item, index) => words.every((word) => all[index].includes(word)));
    }
    return tests.length === 0
      ? items.get()
      : items.get().filter((item, index) => tests.every((test) => test(item, index)));
  });
}
