import { attributeOf } from '../selectors.js';

type Given = Map<Element, Map<string, string>>;

/** Attributes that a menu puts on elements that are not its own, and takes back when they leave. */
export class GivenAttributes {
  #given: Given = new Map();
  #before: Given = new Map();

  /** Whatever `work` does not give again is taken back. */
  renew(work?: () => void): void {
    this.#before = this.#given;
    this.#given = new Map();
    work?.();
    for (const [element, values] of this.#before) {
      for (const [name, value] of values) {
        if (!this.#given.get(element)?.has(name) && attributeOf(element, name) === value) {
          Element.prototype.removeAttribute.call(element, name);
        }
      }
    }
    this.#before = new Map();
  }

  /** Sets an attribute, unless the author has. */
  offer(element: Element, name: string, value: string): void {
    const current = attributeOf(element, name);
    if (current === null || current === this.#before.get(element)?.get(name)) {
      this.impose(element, name, value);
    }
  }

  impose(element: Element, name: string, value: string): void {
    this.#given.set(
      element,
      (this.#given.get(element) ?? new Map<string, string>()).set(name, value),
    );
    if (attributeOf(element, name) !== value) {
      Element.prototype.setAttribute.call(element, name, value);
    }
  }
}
