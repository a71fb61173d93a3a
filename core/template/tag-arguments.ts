import { named } from '../reactive/naming.js';
import { isLive, type MaybeLive, read, type ReadonlySignal } from '../reactive/readonly-signal.js';
import type { Content } from './content.js';
import type { AttributeValue } from './modifiers/attributes.js';
import { type Modifier, SingleModifier } from './modifiers/modifier.js';
import { type Listener, on } from './modifiers/on.js';

/**
 * A value that a tag function or `enhance` can show inside an element: text, a template, a DOM
 * node, a signal, a function, a promise, or a list of these. Booleans, `null` and `undefined` show
 * nothing.
 *
 * @see docs/tags.md#creating-elements
 */
export type Child =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | { _$litType$: unknown }
  | Content
  | Node
  | ReadonlySignal<unknown>
  | (() => unknown)
  | PromiseLike<unknown>
  | Iterable<Child>;

/** The attributes such as `onclick`. Each takes an event listener, and never a string. */
export type ListenerAttributes = {
  [Name in keyof HTMLElementEventMap as `on${Name}`]?: Listener<HTMLElementEventMap[Name]> | null;
};

/** The attributes of an element whose type is not known. Any attribute name is accepted. */
export type AnyAttributes = ListenerAttributes & {
  [name: string]: MaybeLive<AttributeValue> | Listener<never>;
};

/**
 * An argument of a tag function or of `enhance`: an object of attributes, a modifier, or a child.
 *
 * @see docs/tags.md#creating-elements
 */
export type TagPart<Attributes = AnyAttributes> = Attributes | Modifier | Child;

/**
 * Parts by their kind. Children and modifiers keep the index of their argument, so that one that
 * comes and goes, as in `isOpen && p('…')`, does not shift the others.
 */
export interface SortedParts {
  /** The names of the attributes, and their values. */
  names: readonly string[];
  values: readonly unknown[];
  modifiers: unknown[] | undefined;
  /** `undefined` where an argument was no child, and `null` where it was an empty one. */
  children: unknown[];
  /** One more than the index of the last child. */
  childCount: number;
}

const NONE: readonly never[] = [];

export function sortParts(subject: string, parts: readonly unknown[]): SortedParts {
  const sorted: SortedParts = {
    names: NONE,
    values: NONE,
    modifiers: undefined,
    children: new Array(parts.length),
    childCount: 0,
  };
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (isAttributes(part)) {
      for (const name in part) {
        addAttribute(subject, sorted, index, name, part[name]);
      }
    } else if (isModifier(part)) {
      addModifier(sorted, index, part);
    } else {
      sorted.children[index] = typeof part === 'boolean' ? null : (part ?? null);
      sorted.childCount = index + 1;
    }
  }
  return sorted;
}

/** Sets an attribute. Most elements have one or two, for which a Map would cost more. */
export function setAttribute(sorted: SortedParts, name: string, value: unknown): void {
  const { names, values } = sorted as unknown as { names: string[]; values: unknown[] };
  const index = names.indexOf(name);
  if (names.length === 0) {
    sorted.names = [name];
    sorted.values = [value];
  } else if (index < 0) {
    names.push(name);
    values.push(value);
  } else if (value !== undefined) {
    values[index] = name === 'class' ? joinClasses(values[index], value) : value;
  }
}

function isAttributes(part: unknown): part is Record<string, unknown> {
  const prototype: unknown = typeof part === 'object' && part && Object.getPrototypeOf(part);
  return (
    (prototype === Object.prototype || (prototype === null && part !== null)) &&
    !('_$litType$' in (part as object) || '_$litDirective$' in (part as object))
  );
}

function isModifier(part: unknown): boolean {
  return part instanceof SingleModifier || (Array.isArray(part) && part.some(isModifier));
}

function addModifier(sorted: SortedParts, index: number, modifier: unknown): void {
  const modifiers = (sorted.modifiers ??= []);
  while (modifiers.length < index) {
    modifiers.push(null);
  }
  modifiers.push(modifier);
}

function addAttribute(
  subject: string,
  sorted: SortedParts,
  index: number,
  name: string,
  value: unknown,
): void {
  if (name === 'class' || /^(?!on|srcdoc$)[a-z_][\w:.-]*$/i.test(name)) {
    setAttribute(sorted, name, value);
  } else if (!/^(on[\w:.-]*|srcdoc)$/i.test(name)) {
    throw new TypeError(
      named(`${subject}: ${JSON.stringify(name)} is not the name of an attribute.`),
    );
  } else if (
    /^on/i.test(name) &&
    (typeof value === 'function' || (value as EventListenerObject)?.handleEvent)
  ) {
    addModifier(sorted, index, on(name.slice(2).toLowerCase(), value as EventListener));
  } else if (value == null || typeof value === 'boolean') {
    setAttribute(sorted, name, value);
  } else {
    throw new TypeError(
      named(
        `${subject} refuses a value for "${name}", whose text could run as code. To listen, use on().`,
      ),
    );
  }
}

function joinClasses(...lists: unknown[]): unknown {
  const join = (): string => lists.map(read).filter(Boolean).join(' ');
  return lists.some(isLive) ? join : join();
}
