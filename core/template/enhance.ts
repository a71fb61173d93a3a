import { effect } from '../reactive/effect.js';
import { untrack } from '../reactive/graph.js';
import { named } from '../reactive/naming.js';
import { currentOwner } from '../reactive/owner.js';
import { read } from '../reactive/readonly-signal.js';
import { warn } from '../reactive/report.js';
import { isList } from './is-list.js';
import { attributes } from './modifiers/attributes.js';
import { classes } from './modifiers/classes.js';
import { reconcileModifiers } from './modifiers/modifier.js';
import { mount } from './mount.js';
import { snapshot } from './snapshot.js';
import { sortParts, type TagPart } from './tag-arguments.js';

/**
 * Adds reactive content, attributes and modifiers to elements that are already in the page.
 *
 * Children are appended after the element's own children, and classes are added to its own classes.
 * The enhancement is undone when its owner is disposed. The owner is the component, view or effect
 * that called `enhance`.
 *
 * @param target - A CSS selector, an element, or several elements. A selector is matched once, in
 *   the document.
 * @param parts - Children, objects of attributes and modifiers, in any order, as for a tag
 *   function.
 * @returns A function that removes what was added, and restores the attributes and styles.
 * @throws A `TypeError` if `target` is neither a selector nor elements.
 * @see docs/enhance.md#adding-content-and-listeners
 *
 * @example
 * const stop = enhance('h1#counter', 'Count: ', count, on('click', () => increment(count)));
 */
export function enhance(
  target: string | Element | Iterable<Element>,
  ...parts: TagPart[]
): () => void {
  const elements = findElements(target);
  const sorted = sortParts('enhance()', parts);
  const { class: names, ...others } = Object.fromEntries(
    sorted.names.map((name, index) => [name, sorted.values[index]]),
  );
  const modifiers = [
    attributes(others as Record<string, string>),
    // Added to the page's own classes, not put in their place.
    classes(() => ({ [String(read(names) || '')]: true })),
    sorted.modifiers,
  ];
  const children = sorted.children.filter((child) => child != null).map(snapshot);

  return effect(() => {
    const owner = currentOwner()!;
    for (const element of elements) {
      const place = { element };
      owner.addCleanup(() => reconcileModifiers(owner, place, undefined));
      // Children first, so that a bound <select> has its options.
      if (children.length > 0) {
        mount(children, element);
      }
      untrack(() => reconcileModifiers(owner, place, modifiers));
    }
  });
}

function findElements(target: string | Element | Iterable<Element>): Element[] {
  const found = typeof target === 'string' ? document.querySelectorAll(target) : target;
  const elements = (isList(found) ? [...found] : [found]) as Element[];
  for (const element of elements) {
    if (element?.nodeType !== 1) {
      throw new TypeError(
        named(`enhance() needs a selector or elements, but got ${String(element)}.`),
      );
    }
  }
  if (__DEV__ && typeof target === 'string' && elements.length === 0) {
    warn(
      'no-match',
      `enhance(): no element in the document matches "${target}". Correct the selector, or call enhance() once the element exists.`,
    );
  }
  return elements;
}
