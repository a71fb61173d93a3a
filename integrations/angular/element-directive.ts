// `sconce manifest` copies this folder into a library, beside the directives that it writes.
// Nothing here imports Angular, so neither Sconce nor the library needs it to be installed.
import { effect, untrack } from 'sconce';
import { constraintAsText, type PropFacts, readText } from './attribute-text.js';
import type { Output } from './directive-types.js';

/** An element, which may not have been upgraded yet, or may be a server's stand-in. */
export type Host = HTMLElement & Record<string, unknown>;

/** What a generated directive knows of its element. */
export interface ElementFacts {
  readonly props: Record<string, PropFacts>;
  readonly events: string[];
}

/** Angular's `ChangeDetectorRef`. */
export interface View {
  markForCheck(): void;
}

/** Passes a directive's inputs on to its element, and gives it its outputs. */
export class ElementDirective {
  readonly element: Host;
  isDestroyed = false;
  #props: ElementFacts['props'];
  #view: View;
  /** The inputs that have had a value. */
  #given = new Set<string>();
  #lifetime = new Set<() => void>();
  /** The value of each prop when Angular last wrote it or was told of it. */
  #known = new Map<string, unknown>();
  /** For each prop that is bound both ways, its listeners. */
  #listeners = new Map<string, Set<(value: unknown) => void>>();

  constructor(element: Host, { props, events }: ElementFacts, view: View) {
    this.element = element;
    this.#view = view;
    this.#props = props;
    // These come before the template's own listeners, which then find the app's state up to date.
    for (const type of new Set([...events, 'input', 'change'])) {
      this.listen(type, () => this.#listeners.forEach((_all, name) => this.#announce(name)));
    }
  }

  ngOnDestroy(): void {
    this.isDestroyed = true;
    this.#lifetime.forEach((end) => end());
  }

  /** Asks for change detection. Nothing else does without zone.js, or outside Angular's zone. */
  redraw(): void {
    this.#view.markForCheck();
  }

  /** Takes the value of the input `input`, which is named after the prop `name` or its attribute. */
  setInput(input: string, name: string, value: unknown): void {
    const { element } = this;
    const { attribute, text } = this.#props[name];
    // Angular writes a static attribute to the element, and then gives its text to the input too.
    const isStatic =
      !this.#given.has(input) && value !== null && attributeOf(element, input) === value;
    this.#given.add(input);
    if (isStatic && attribute && !(text === 'boolean' && value === 'false')) {
      // It stays an attribute, because that is what a form's reset restores.
      if (attributeOf(element, attribute) !== value) {
        this.#setAttribute(attribute, value as string);
      }
      this.#known.set(name, element[name]);
    } else {
      this.write(name, text === 'string' ? constraintAsText(name, value) : value);
    }
  }

  /** Sets a prop. Text for a prop of another type is read as the prop's attribute is. */
  write(name: string, value: unknown): void {
    const facts = this.#props[name];
    const read = typeof value === 'string' ? readText(facts, value) : { value };
    if (read) {
      this.element[name] = read.value;
    } else {
      this.#setAttribute(facts.attribute!, value as string);
      // Once a control's value has been set, only a reset makes it read the attribute again.
      if (name === 'value' && this.#props.checked === undefined) {
        (this.element.formResetCallback as (() => void) | undefined)?.call(this.element);
      }
    }
    this.#known.set(name, this.element[name]);
  }

  /** An output that gives the element's events of one type. */
  eventsOf(type: string): Output<Event> {
    return { subscribe: (listener) => ({ unsubscribe: this.listen(type, listener) }) };
  }

  /** An output that gives each value of a prop that did not come from Angular. */
  changesOf(name: string): Output<unknown> {
    return {
      subscribe: (listener) => {
        const listeners = this.#listeners.get(name) ?? this.#follow(name);
        listeners.add(listener);
        return { unsubscribe: () => void listeners.delete(listener) };
      },
    };
  }

  /** Listens until the directive is destroyed, or the result is called. */
  listen(
    type: string,
    listener: (event: Event) => void,
    { target = this.element, capture = false }: { target?: Element; capture?: boolean } = {},
  ): () => void {
    const remove = (): void => {
      this.#lifetime.delete(remove);
      domOf(target).removeEventListener.call(target, type, listener, capture);
    };
    domOf(target).addEventListener.call(target, type, listener, capture);
    this.#lifetime.add(remove);
    return remove;
  }

  /** Calls `react` once the tag is defined, and after each change to a signal that `read` reads. */
  track(read: () => void, react: () => void): void {
    const { element } = this;
    const start = (): void => {
      if (!this.isDestroyed) {
        const stop = effect(() => {
          read();
          untrack(react);
        });
        this.#lifetime.add(stop);
      }
    };
    // Later even if it is defined, so that Angular has written the first values. A server never gets here.
    void element.ownerDocument.defaultView?.customElements
      ?.whenDefined(element.localName)
      .then(start);
  }

  #follow(name: string): Set<(value: unknown) => void> {
    const listeners = new Set<(value: unknown) => void>();
    this.#listeners.set(name, listeners);
    this.#known.set(name, this.element[name]);
    this.track(
      () => void this.element[name],
      () => this.#announce(name),
    );
    return listeners;
  }

  #announce(name: string): void {
    const value = this.element[name];
    if (!Object.is(value, this.#known.get(name))) {
      this.#known.set(name, value);
      this.#listeners.get(name)!.forEach((listener) => listener(value));
      this.redraw();
    }
  }

  #setAttribute(name: string, text: string): void {
    domOf(this.element).setAttribute.call(this.element, name, text);
  }
}

/** An element may have methods of its own with the DOM's names. A server's stand-in has none. */
function domOf(element: Element): Element {
  return globalThis.Element && element instanceof Element ? Element.prototype : element;
}

const attributeOf = (element: Element, name: string): string | null =>
  domOf(element).getAttribute.call(element, name);
