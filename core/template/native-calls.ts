// A component may have a `remove()` or a `matches()` of its own, and a form's fields hide the form's
// methods. So no DOM method is looked up on an element that may be a user's.

import { ROOT } from './root.js';

type Methods = {
  [
    Name in keyof Element as Element[Name] extends (...values: never[]) => unknown ? Name : never
  ]: Element[Name];
};

/** What other libraries override on purpose, to hear of attributes, listeners and children. */
type Overridable =
  | `${'get' | 'has' | 'set' | 'remove' | 'toggle'}Attribute`
  | `${'add' | 'remove'}EventListener`
  | 'dispatchEvent'
  | 'insertBefore'
  | 'removeChild'
  | 'getRootNode'
  | 'attachShadow';

/** Calls the DOM's own method. */
export function callNative<Name extends keyof Methods>(
  node: Node,
  name: Name,
  ...values: Parameters<Methods[Name]>
): ReturnType<Methods[Name]> {
  return Reflect.apply(Element.prototype[name], node, values);
}

/**
 * The DOM's own methods for a component. Another library's element keeps its overrides, on which it
 * may depend, as A-Frame's do on `setAttribute`. A server has no `Element`.
 */
export function methodsFor(target: EventTarget): Pick<Element, Overridable> {
  return (ROOT in target && globalThis.Element?.prototype) || (target as Element);
}

/** Calls one of the `methodsFor` a target. A name that varies is slow to look up, so hot code does without this. */
export function callDom<Name extends Overridable>(
  target: EventTarget,
  name: Name,
  ...values: Parameters<Element[Name]>
): ReturnType<Element[Name]> {
  return Reflect.apply(methodsFor(target)[name], target, values);
}

export function insertBefore<Child extends Node>(
  parent: Node,
  node: Child,
  before: Node | null,
): Child {
  return methodsFor(parent).insertBefore.call(parent, node, before) as Child;
}

/** The DOM's own member of an HTML element. Elements of SVG and MathML are never a user's. */
export function nativeMember<Name extends 'style' | 'classList' | 'focus' | 'blur'>(
  element: Element,
  name: Name,
): HTMLElement[Name] {
  return Reflect.get(
    element instanceof HTMLElement ? HTMLElement.prototype : element,
    name,
    element,
  );
}

/** Gives the focus back to an element that has lost it through us. */
export function refocus(element: Element | null | undefined): void {
  if (element) {
    nativeMember(element, 'focus').call(element, { preventScroll: true });
  }
}
