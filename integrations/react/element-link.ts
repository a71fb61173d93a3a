import { callDom, DEFER, warn } from './browser-internals.js';
import { ControlledValue } from './controlled-value.js';
import type { Description } from './describe-tag.js';
import type { SortedProps } from './sort-props.js';

/** React's own events that have no `on…` property on an element in every browser. */
const REACT_EVENT =
  /^on(DoubleClick|Composition|Touch|Animation|Transition|Scroll|Fullscreen|Encrypted)/;

/** Keeps one element in line with its wrapper's props. */
export class ElementLink {
  /** The props of the latest commit. */
  props!: SortedProps;
  #description: Description;
  #outer: ElementLink | undefined;
  #renderAgain: () => void;
  #element: HTMLElement | undefined;
  /** The listeners' names for which it listens on the element. */
  #heard = new Set<string>();
  #written = new Map<string, unknown>();
  #controlled: ControlledValue | undefined;

  /** `outer` is that of the nearest wrapper around it. */
  constructor(description: Description, outer: ElementLink | undefined, renderAgain: () => void) {
    this.#description = description;
    this.#outer = outer;
    this.#renderAgain = renderAgain;
  }

  /** Gives the element its props. The first time, it then lets the element render or hydrate. */
  update(element: HTMLElement): void {
    const isFirst = this.#element !== element;
    const isNew = isFirst && !element.shadowRoot;
    if (isFirst) {
      this.#element = element;
      this.#written.clear();
      this.#heard.clear();
      this.#wakeOuter(element);
      this.#start(element);
    }
    this.#listen(element);
    const { properties, attributes } = this.props;
    for (const name of new Set([...this.#written.keys(), ...properties.keys()])) {
      // What the element has done to a prop stays, until React gives another value.
      if (!Object.is(this.#written.get(name), properties.get(name))) {
        Object.assign(element, { [name]: properties.get(name) });
      }
    }
    this.#controlled?.follow(properties, this.#written);
    this.#written = new Map(properties);
    if (!attributes.has(DEFER)) {
      callDom(element, 'removeAttribute', DEFER);
    }
    if (isNew && attributes.has('autofocus')) {
      // React does so for its own inputs. A browser honours the attribute only as the page loads.
      element.focus();
    }
  }

  /** Starts what has to end with the wrapper, and returns the function that ends it. */
  watch(): (() => void) | undefined {
    return this.#controlled?.watch();
  }

  /** React runs a child's effects first, but an element expects its providers to be there already. */
  #wakeOuter(element: HTMLElement): void {
    const outer = this.#outer;
    if (outer !== undefined && outer.#element === undefined) {
      let ancestor = element.parentElement;
      while (
        ancestor !== null &&
        !(ancestor.localName === outer.#description.tag && callDom(ancestor, 'hasAttribute', DEFER))
      ) {
        ancestor = ancestor.parentElement;
      }
      // There is none if this element is in a portal.
      if (ancestor !== null) {
        outer.update(ancestor);
      }
    }
  }

  #listen(element: HTMLElement): void {
    for (const name of this.props.listeners.keys()) {
      const type = this.#description.events.get(name)!;
      if (!this.#heard.has(name)) {
        this.#heard.add(name);
        callDom(element, 'addEventListener', type, (event) => {
          const listener = this.props.listeners.get(name);
          if (listener !== undefined && type !== 'input' && this.#controlled?.awaitRender()) {
            // At the same priority as the listener's own updates, which for such an event is not urgent.
            this.#renderAgain();
          }
          listener?.(event);
        });
      }
    }
  }

  #start(element: HTMLElement): void {
    const { isFormControl, tag } = this.#description;
    if (isFormControl) {
      const hasListener = (): boolean =>
        this.props.listeners.size > 0 || 'onInput' in this.props.forReact;
      this.#controlled = new ControlledValue(element, hasListener);
    }
    if (__DEV__) {
      for (const name of Object.keys(this.props.forReact)) {
        const native = name.replace(/(?<!Pointer)Capture$/, '').toLowerCase();
        if (/^on[A-Z]/.test(name) && !(native in element) && !REACT_EVENT.test(name)) {
          warn(
            'undeclared-event',
            `<${tag}> is given ${name}, but has no such event in its events.`,
          );
        }
      }
    }
  }
}
